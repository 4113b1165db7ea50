"""`python -m filelint`, for where the command is not on the PATH."""

if __name__ == "__main__":
    from filelint._cli.app import main

    main()
