# SPDX-License-Identifier: GPL-3.0-or-later
"""Pickles and copies: plain data with a version, from which an object is made again."""

from typing import Any

from ._warnings import quietly

VERSION = 1
State = dict[str, Any]


class Pickled:
    """The names in a state are in users' files: keep them, or read the old ones too."""

    def _to_pickle(self) -> State:
        raise NotImplementedError

    def _from_pickle(self, state: State) -> None:
        raise NotImplementedError

    def __getstate__(self) -> State:
        # What a user's subclass adds goes along.
        ours = ("_native", "_made", *getattr(self, "__dataclass_fields__", ()))
        own = {name: value for name, value in vars(self).items() if name not in ours}
        return {"version": VERSION, **self._to_pickle(), **({"attributes": own} if own else {})}

    def __setstate__(self, state: State) -> None:
        if state.get("version", VERSION) != VERSION:
            raise ValueError(
                f"this {type(self).__name__} was saved in version {state['version']} of the "
                f"format, but this gr-fading reads up to version {VERSION}: upgrade it"
            )
        with quietly():
            self._from_pickle(state)
        vars(self).update(state.get("attributes", {}))
