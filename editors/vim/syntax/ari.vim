if exists('b:current_syntax')
  finish
endif

syntax match ariStatement /(\zs\%(format\|fun\|rule\|meta-info\)\>/
syntax match ariSpecial /\s\zs:[a-z-]\+/
syntax match ariComment /;.*/ contains=@Spell
syntax match ariString /|[^|]*|\|"[^"]*"/

highlight default link ariComment Comment
highlight default link ariSpecial Special
highlight default link ariStatement Statement
highlight default link ariString String

let b:current_syntax = 'ari'
