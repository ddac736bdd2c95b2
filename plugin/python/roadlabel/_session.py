"""One use of the library: its options, its callbacks, and the handles to free afterwards."""
from __future__ import annotations

import contextlib
import ctypes
import functools
import math
import signal
import threading
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from . import _abi, _options
from ._errors import BY_STATUS, Error, InputError
from ._library import font_library, library
from ._types import Lettering


def _fill_in_width(measure: Callable[[str], float], raw: bytes, width: Any) -> bool:
    text = raw.decode()
    width[0] = measure(text)
    if not 0 <= width[0] < math.inf:
        raise InputError(f"measure gave {text!r} a width of {width[0]}")
    return True


def _fill_in_lettered_width(measure: Callable[[str, Lettering], float], raw: bytes, pointer: Any,
                            width: Any) -> bool:
    lettering = Lettering(pointer.contents.font.decode(), pointer.contents.letter_spacing)
    return _fill_in_width(lambda text: measure(text, lettering), raw, width)


class Session(contextlib.ExitStack):
    """An exception cannot travel through C. One that is raised in a callback is kept, the library
    is told to stop, and `call` raises it once the library has returned."""

    def __init__(self, notice: Callable[[str], object]) -> None:
        super().__init__()
        self.library = library()
        self.options = self.library.rl_options_create()
        if not self.options:
            raise MemoryError
        self.callback(self.library.rl_options_free, self.options)
        self._message = _abi.Message()
        self._failure: BaseException | None = None
        self._callbacks: list[object] = []  # C holds their addresses
        self._connect("notice", _abi.Notice, lambda message: notice(_options.respell(message)))

    def __exit__(self, *failure: Any) -> None:  # type: ignore[override]
        """Says to type checkers that no exception is swallowed."""
        super().__exit__(*failure)

    def set(self, values: Mapping[str, object], known: Mapping[str, _options.Option]) -> None:
        for option, texts in _options.checked(values, known):
            for text in texts:
                self.call(self.library.rl_options_set, self.options, option.name.encode(),
                          text.encode(errors="surrogateescape"))

    def set_progress(self, progress: Callable[[float, str], object] | None) -> None:
        """Also without `progress`: Python handles Ctrl-C only when it gets to run."""
        def report(done: float, stage: bytes | None) -> bool:
            answer = progress(done, (stage or b"").decode()) if progress else None
            return answer is None or bool(answer)

        self._connect("progress", _abi.Progress, report)

    def set_measure(self, measure: Callable[[str], float] | None) -> None:
        if measure is None:
            fonts = font_library()
            font = self.create(fonts.rl_font_open, fonts.rl_font_free, self.options)
            self.library.rl_options_set_measure_lettering(
                self.options, ctypes.cast(fonts.rl_font_measure_lettering, _abi.MeasureLettering),
                font)
        else:
            self._connect("measure", _abi.Measure, functools.partial(_fill_in_width, measure))

    def set_measure_lettering(self, measure: Callable[[str, Lettering], float]) -> None:
        self._connect("measure_lettering", _abi.MeasureLettering,
                      functools.partial(_fill_in_lettered_width, measure))

    def call(self, function: Callable[..., int], *arguments: object) -> None:
        """Calls a function whose last parameter is its rl_error, and raises what goes wrong."""
        status = function(*arguments, self._message)
        failure, self._failure = self._failure, None
        if failure is not None:
            raise failure
        if status:
            raise BY_STATUS.get(status, Error)(_options.respell(self._message.text))

    def create(self, function: Callable[..., int], free: Callable[..., None],
               *arguments: object) -> ctypes.c_void_p:
        """The handle that `function` makes. It lives until the session ends."""
        handle = ctypes.c_void_p()
        self.callback(lambda: free(handle) if handle else None)
        with self._signals_kept():
            self.call(function, *arguments, handle)
        return handle

    @property
    def is_stopping(self) -> bool:
        """Whether a callback or a signal has raised something, for a long callback to ask."""
        return self._failure is not None

    def guard(self, prototype: Any, function: Callable[..., object]) -> Any:
        """A C callback that calls `function` without its last argument, the user's data."""
        def guarded(*arguments: object) -> bool:
            try:
                return self._failure is None and bool(function(*arguments[:-1]))
            except BaseException as failure:
                self._failure = failure
                return False

        self._callbacks.append(prototype(guarded))
        return self._callbacks[-1]

    def _connect(self, name: str, prototype: Any, function: Callable[..., object]) -> None:
        getattr(self.library, f"rl_options_set_{name}")(self.options,
                                                        self.guard(prototype, function), None)

    @contextlib.contextmanager
    def _signals_kept(self) -> Iterator[None]:
        """A signal's handler runs as a callback is entered, before its `try`, where ctypes would
        print and drop a KeyboardInterrupt. So what handlers raise is kept as well."""
        def keeping(handler: Callable[..., object], *arguments: object) -> None:
            try:
                handler(*arguments)
            except BaseException as failure:
                self._failure = failure

        with contextlib.ExitStack() as restore:
            is_main = threading.current_thread() is threading.main_thread()
            for number in signal.valid_signals() if is_main else ():
                handler = signal.getsignal(number)
                if callable(handler):
                    restore.callback(signal.signal, number, handler)
                    signal.signal(number, functools.partial(keeping, handler))
            yield
        if self._failure is not None:
            raise self._failure
