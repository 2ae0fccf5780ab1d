@rem The start scripts use exec, so that a signal to npm reaches Fitmark. Windows has no such command.
@%*
