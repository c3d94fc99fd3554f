from jsonassay.cli import main

main()
