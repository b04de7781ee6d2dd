autocmd BufNewFile,BufRead *.kmc,*.kmi,*.KMC,*.KMI setfiletype kmc
