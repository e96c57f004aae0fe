"""Categories in CCGbank's notation, and how their features match."""

import re
from collections.abc import Iterator
from functools import cached_property, lru_cache
from weakref import WeakValueDictionary

FORWARD, BACKWARD = "/", "\\"
MAX_LENGTH = 500  # Five times the longest useful category, and it bounds recursion.

_TOKEN = re.compile(r"([A-Za-z]+|[,.:;])(?:\[([A-Za-z]+)\])?|[()/\\]")
_CONJ = "[conj]"
_SHAPE = ("base", "feature", "slash", "is_atomic", "size", "result", "argument")


class CategoryError(ValueError):
    """The text is not a category."""


class Category:
    """An atom such as `S[dcl]`, or a functor such as `S[dcl]\\NP`.

    Categories are interned, so equal ones are identical. `base` and `feature` are those of
    the innermost result. `conj` marks a conjunction with its right conjunct, `X[conj]`.
    Make them with `parse`, `atom` and `functor`, and never change one.
    """

    # Slots are the quickest to read. The dictionary is for the cached properties.
    __slots__ = ("text", "conj", *_SHAPE, "__dict__", "__weakref__")

    _interned: "WeakValueDictionary[str, Category]" = WeakValueDictionary()

    text: str
    base: str
    feature: str
    slash: str
    conj: bool
    is_atomic: bool
    size: int  # Nodes in the category's own tree: atoms and slashes.
    result: "Category"  # Functors only, like `argument`.
    argument: "Category"

    @staticmethod
    def parse(text: str) -> "Category":
        return _parse(text)

    @cached_property
    def arguments(self) -> tuple["Category", ...]:
        """The arguments in slot order, from the innermost result outwards."""
        return () if self.is_atomic else (*self.result.arguments, self.argument)

    @cached_property
    def plain(self) -> "Category":
        """The category without `[nb]`, which only lexical categories carry."""
        return Category.parse(self.text.replace("[nb]", ""))

    @cached_property
    def skeleton(self) -> "Category":
        """The category without any feature."""
        return Category.parse(re.sub(r"\[(?!conj\])\w+\]", "", self.text))

    def with_conj(self, conj: bool = True) -> "Category":
        if conj == self.conj:
            return self
        return Category.parse(self.text + _CONJ if conj else self.text.removesuffix(_CONJ))

    def atoms(self) -> Iterator["Category"]:
        if self.is_atomic:
            yield self
        else:
            yield from self.result.atoms()
            yield from self.argument.atoms()

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return f"Category({self.text})"

    def __reduce__(self) -> tuple[object, tuple[str]]:
        return Category.parse, (self.text,)


def _intern(text: str, **fields: object) -> Category:
    category = Category._interned.get(text)
    if category is None:
        category = Category()
        category.text = text
        for name, value in fields.items():
            setattr(category, name, value)
        category = Category._interned.setdefault(text, category)
    return category


def atom(base: str, feature: str = "") -> Category:
    text = f"{base}[{feature}]" if feature else base
    return _intern(text, base=base, feature=feature, slash="", conj=False, is_atomic=True, size=1)


def functor(result: Category, slash: str, argument: Category) -> Category:
    left, right = (c.text if c.is_atomic else f"({c.text})" for c in (result, argument))
    return _intern(
        left + slash + right,
        base=result.base,
        feature=result.feature,
        slash=slash,
        conj=False,
        is_atomic=False,
        size=1 + result.size + argument.size,
        result=result,
        argument=argument,
    )


@lru_cache(maxsize=1 << 16)
def _parse(text: str) -> Category:
    if text.endswith(_CONJ) and not text.endswith(_CONJ * 2):
        inner = _parse(text.removesuffix(_CONJ))
        kept = {name: getattr(inner, name) for name in _SHAPE if hasattr(inner, name)}
        return _intern(inner.text + _CONJ, conj=True, **kept)
    if len(text) > MAX_LENGTH:
        raise CategoryError(f"a category of {len(text)} characters is over the limit, {MAX_LENGTH}")

    def fail(cause: str) -> CategoryError:
        return CategoryError(f"'{text}' is not a category: {cause}")

    # Each open bracket holds the category so far and the slash that awaits an argument.
    stack: list[tuple[Category | None, str]] = []
    current: Category | None = None
    slash, position = "", 0
    while position < len(text):
        token = _TOKEN.match(text, position)
        if token is None or token[2] == "conj":
            raise fail(f"unexpected '{text[position]}' at character {position + 1}")
        position = token.end()
        if token[0] == "(":
            stack.append((current, slash))
            current, slash = None, ""
            continue
        if token[1]:
            operand = atom(token[1], "" if token[2] in (None, "X") else token[2])
        elif current is None or slash:
            raise fail(f"a category is missing before character {position}")
        elif token[0] != ")":
            slash = token[0]
            continue
        elif not stack:
            raise fail("its brackets do not balance")
        else:
            operand = current
            current, slash = stack.pop()
        if current is not None and not slash:
            raise fail(f"a slash is missing before character {position}")
        current, slash = operand if current is None else functor(current, slash, operand), ""
    if stack:
        raise fail("its brackets do not balance")
    if current is None or slash:
        raise fail("it ends too early")
    return current


def matches(a: Category, b: Category) -> bool:
    """Whether two categories agree, given that a missing feature agrees with any."""
    return a is b or (
        a.skeleton is b.skeleton
        and all(
            x.feature == y.feature or not x.feature or not y.feature
            for x, y in zip(a.plain.atoms(), b.plain.atoms(), strict=True)
        )
    )


def merge(a: Category, b: Category) -> Category:
    """The category with the features of both, which must match."""
    if a is b or a.is_atomic:
        return a if a.feature else b
    return functor(merge(a.result, b.result), a.slash, merge(a.argument, b.argument))


def bind(category: Category, pattern: Category, given: Category) -> Category:
    """Give each bare `S` of `category` the feature that `pattern`'s bare `S` met in `given`."""
    for wanted, found in zip(pattern.atoms(), given.atoms(), strict=True):
        if wanted.text == "S" and found.feature:
            return Category.parse(re.sub(r"\bS\b(?!\[)", found.text, category.text))
    return category
