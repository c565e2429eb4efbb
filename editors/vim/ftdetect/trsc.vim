" The formats that trsc reads. Other programs use .rec, .obj and .arm too, so there the text decides.
function! s:DetectBy(pattern, filetype) abort
  if match(getline(1, 100), '\C' . a:pattern) >= 0
    let &l:filetype = a:filetype
  endif
endfunction

autocmd BufNewFile,BufRead *.trs set filetype=trs
autocmd BufNewFile,BufRead *.maude setfiletype maude
autocmd BufNewFile,BufRead *.mcrl2 setfiletype mcrl2
autocmd BufNewFile,BufRead *.ari setfiletype ari
autocmd BufRead *.rec call s:DetectBy('^\s*REC-SPEC\>', 'rec')
autocmd BufRead *.obj call s:DetectBy('^\s*\%(obj\|th\)\s\+\u', 'maude')
autocmd BufRead *.arm call s:DetectBy('^arm \d', 'trs')
