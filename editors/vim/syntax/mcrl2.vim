if exists('b:current_syntax')
  finish
endif

syntax iskeyword @,48-57,_,'
syntax keyword mcrl2Statement sort cons map var eqn act proc init glob
syntax keyword mcrl2Keyword struct lambda forall exists whr end div mod in sum
syntax keyword mcrl2Type Bool Pos Nat Int Real List Set FSet Bag FBag
syntax keyword mcrl2Boolean true false
syntax match mcrl2Number /\<\d\+\>/
syntax match mcrl2Comment /%.*/ contains=@Spell

highlight default link mcrl2Boolean Boolean
highlight default link mcrl2Comment Comment
highlight default link mcrl2Keyword Keyword
highlight default link mcrl2Number Number
highlight default link mcrl2Statement Statement
highlight default link mcrl2Type Type

let b:current_syntax = 'mcrl2'
