module checker/host

go 1.24
