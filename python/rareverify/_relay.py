"""The command that the tool runs in place of a Python function. Usage: _relay.py NAME SEED N [PROBLEM].

The function lives in the process that called the tool. This asks that process for its values and prints them.
"""

import os
import socket
import sys

ADDRESS_VARIABLE = "RAREVERIFY_SOCKET"

# What follows this byte is an error message. No number holds it.
FAILURE_MARK = b"\0"


def main(request: list[str]) -> int:
    with socket.socket(socket.AF_UNIX) as connection:
        connection.connect(os.environ[ADDRESS_VARIABLE])
        connection.sendall(os.fsencode("\n".join(request)))
        connection.shutdown(socket.SHUT_WR)
        while received := connection.recv(1 << 16):
            values, failure_mark, message = received.partition(FAILURE_MARK)
            sys.stdout.buffer.write(values)
            sys.stdout.buffer.flush()
            if failure_mark:
                sys.stderr.buffer.write(message + connection.makefile("rb").read())
                return 1
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[2:]))
