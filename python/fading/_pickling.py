# SPDX-License-Identifier: GPL-3.0-or-later
"""Pickles and copies: plain data with a version, from which an object is made again."""

from typing import Any

from ._warnings import quietly

VERSION = 1
State = dict[str, Any]


class Pickled:
    """The names in a state are in users' files: keep them, or read the old ones too."""

    def _state(self) -> State:
        raise NotImplementedError

    def _restore(self, state: State) -> None:
        raise NotImplementedError

    def __getstate__(self) -> State:
        state = self._state()
        # What a user's subclass adds goes along.
        own = {k: v for k, v in vars(self).items() if k not in ("_native", "_made", *state)}
        return {"version": VERSION, **state, **({"attributes": own} if own else {})}

    def __setstate__(self, state: State) -> None:
        if state.get("version", VERSION) != VERSION:
            raise ValueError(
                f"this {type(self).__name__} was saved in version {state['version']} of the "
                f"format, but this gr-fading reads up to version {VERSION}: upgrade it"
            )
        with quietly():
            self._restore(state)
        vars(self).update(state.get("attributes", {}))
