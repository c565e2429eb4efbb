if exists('b:current_syntax')
  finish
endif

syntax iskeyword @,48-57,_,',192-255

" Of two items that match at one place, the later one wins.
syntax match trsOperator /[-+*<>=!:?~]\+/
syntax match trsVariable /\<[A-Z_]\k*\%(\k\|(\)\@!/
syntax match trsNumber /\<\%(0x[0-9a-fA-F_]\+\|0b[01_]\+\|\d[0-9_]*\)\>/
" A keyword is a name before a bracket, an equals sign or a colon.
syntax match trsWord /\<\%(when\|if\|then\|else\|and\|or\|not\|div\|mod\)\>\%((\|\s*=\)\@!/
syntax match trsSection /\<\%(equations\|eval\)\>\%((\|\s*[=:,]\)\@!/
syntax match trsHeader /^\s*\%(module\|imports\|exports\|options\)\>\%((\|\s*[=:,]\)\@!/
      \ nextgroup=trsHeaderNames
syntax match trsHeaderNames /[^%]*/ contained
syntax match trsLabel /^\s*\[[[:keyword:].-]\+\]\%(\s*\%($\|[[:keyword:]|(]\)\)\@=/
syntax match trsBarred /|\%([^|\\]\|\\.\)*|/
syntax region trsString start=/"/ end=/"/ end=/$/ contains=trsEscape,trsHole
syntax match trsEscape /\\\%(\o\{1,3}\|x\x\{1,2}\|u\x\{4}\|U\x\{8}\|[^{]\)/ contained
syntax region trsHole matchgroup=trsEscape start=/\\{/ end=/}/ oneline contained
      \ contains=trsOperator,trsVariable,trsNumber,trsWord,trsBarred,trsString
syntax match trsComment /%.*/ contains=trsTodo,@Spell
syntax keyword trsTodo TODO FIXME contained

" In declarations a name with a capital is a sort.
let s:not_a_name = '\>\%((\|\s*[=:,]\)\@!'
let s:section = '\ze\<\%(equations\|eval\|variables\|sorts\|subsorts\|functions\)' . s:not_a_name
execute 'syntax region trsDeclarations matchgroup=trsSection'
      \ 'start=/\<\%(sorts\|subsorts\|functions\)' . s:not_a_name . '/ end=/' . s:section . '/'
      \ 'contains=trsSort,trsAttributes,trsLazy,trsOperator,trsBarred,trsComment'
execute 'syntax region trsVariables matchgroup=trsSection'
      \ 'start=/\<variables' . s:not_a_name . '/ end=/' . s:section . '/'
      \ 'contains=trsVariable,trsVariableSort,trsComment'
syntax match trsVariableSort /:\s*\k*\%(([^)]*)\)\=/ contained contains=trsSort,trsOperator
syntax match trsSort /?\=\<\u\k*/ contained
syntax match trsAttributes /{[^}]*}/ contained
syntax match trsLazy /\<lazy\>\ze\s\+[[:keyword:](?]/ contained
syntax sync match trsSync grouphere NONE /^\ze\s*\%(equations\|eval\|functions\|variables\|sorts\)\>/
syntax sync maxlines=2000

highlight default link trsAttributes Special
highlight default link trsComment Comment
highlight default link trsEscape SpecialChar
highlight default link trsHeader Include
highlight default link trsLabel Label
highlight default link trsLazy StorageClass
highlight default link trsNumber Number
highlight default link trsOperator Operator
highlight default link trsSection Statement
highlight default link trsSort Type
highlight default link trsString String
highlight default link trsTodo Todo
highlight default link trsVariable Identifier
highlight default link trsWord Conditional

let b:current_syntax = 'trs'
