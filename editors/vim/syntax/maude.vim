if exists('b:current_syntax')
  finish
endif

syntax iskeyword @,48-57,_,-,',192-255
syntax keyword maudeStructure fmod endfm mod endm fth endfth th endth obj endo jbo view endv make is
syntax keyword maudeInclude pr protecting ex extending inc including us using load sload
syntax keyword maudeStatement sort sorts subsort subsorts op ops var vars eq ceq cq mb cmb rl crl
syntax keyword maudeStatement red reduce rew rewrite frew frewrite search select open close
syntax keyword maudeConditional if then else fi
syntax keyword maudeSpecial assoc comm idem iter ctor memo prec gather strat frozen ditto owise
syntax match maudeNumber /\<\d\+\>/
syntax region maudeString start=/"/ skip=/\\./ end=/"/ oneline
syntax match maudeComment /\%(\*\*\*\|---\).*/ contains=@Spell
syntax region maudeComment start=/\%(\*\*\*\|---\)(/ end=/)/ contains=maudeInComment,@Spell
syntax region maudeInComment start=/(/ end=/)/ contained transparent contains=maudeInComment
syntax sync minlines=200

highlight default link maudeComment Comment
highlight default link maudeConditional Conditional
highlight default link maudeInclude Include
highlight default link maudeNumber Number
highlight default link maudeSpecial Special
highlight default link maudeStatement Statement
highlight default link maudeString String
highlight default link maudeStructure Structure

let b:current_syntax = 'maude'
