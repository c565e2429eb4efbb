if exists('b:current_syntax')
  finish
endif

syntax match recStatement /\<\%(REC-SPEC\|END-SPEC\|SORTS\|CONS\|OPNS\|VARS\|RULES\|EVAL\)\>/
syntax match recConditional /\s\zs\%(and-\)\=if\ze\s/
syntax match recOperator /->\/\=<-\|->\|<>\|=/
syntax match recComment /[%#].*/ contains=@Spell
syntax match recInclude /#include\s*".*"/

highlight default link recComment Comment
highlight default link recConditional Conditional
highlight default link recInclude Include
highlight default link recOperator Operator
highlight default link recStatement Statement

let b:current_syntax = 'rec'
