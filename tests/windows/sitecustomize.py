"""Windows' sharing rule, on Linux: a file that is open cannot be renamed, replaced or removed.

Python loads this in every process that the tests start. It sees the files of that process, opened
by any library, and stops the renames and removals that Python makes.
"""

import errno
import os
import sys

_DESCRIPTORS = "/proc/self/fd"


def _open_files():
    for number in os.listdir(_DESCRIPTORS):
        try:
            path = os.readlink(f"{_DESCRIPTORS}/{number}")
        except OSError:
            continue
        if os.path.isfile(path):
            yield path


def _refuse_if_open(path, folder_descriptor):
    path = os.fsdecode(path)
    if folder_descriptor not in (None, -1):
        path = os.path.join(f"{_DESCRIPTORS}/{folder_descriptor}", path)
    path = os.path.join(os.path.realpath(os.path.dirname(path)), os.path.basename(path))
    if any(held == path or held.startswith(path + os.sep) for held in _open_files()):
        reason = "The process cannot access the file because it is being used by another process"
        raise PermissionError(errno.EACCES, reason, path)


def _hear(event, arguments):
    if event == "os.rename":
        _refuse_if_open(arguments[0], arguments[2])
        _refuse_if_open(arguments[1], arguments[3])
    elif event == "os.remove":
        _refuse_if_open(*arguments)


if os.path.isdir(_DESCRIPTORS):
    sys.addaudithook(_hear)
