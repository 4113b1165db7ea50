"""The jobs that filelint does. The command, the API and the page only call them."""
