from ddfair.cli import main

main()
