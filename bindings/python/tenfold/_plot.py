"""The plot of a trade-off curve, as SVG."""

import math
from collections.abc import Iterator
from html import escape

import numpy as np
from numpy.typing import NDArray

from ._pictures import Svg

WIDTH, HEIGHT = 640, 400
LEFT, RIGHT, TOP, BOTTOM = 84, 612, 44, 344
INK, GRID, CURVE = "#333", "#e4e4e4", "#1f6fb4"
# More points than this would hide the curve if each had a dot.
MAX_DOTS = 200


class Axis:
    """A range of round numbers around some values, laid between two pixels."""

    def __init__(self, values: NDArray[np.float64], start: int, end: int) -> None:
        low, high = (float(values.min()), float(values.max())) if len(values) else (0.0, 1.0)
        rough = max((high - low) or abs(high) or 1.0, abs(high) * 1e-9, 1e-300) / 6
        power = 10.0 ** math.floor(math.log10(rough))
        step = next(power * factor for factor in (1, 2, 5, 10) if power * factor >= rough)
        first, last = math.floor(low / step - 0.1), math.ceil(high / step + 0.1)
        self.ticks = [count * step for count in range(max(first, 0), last + 1)]
        self.low = self.ticks[0] if first >= 0 else -step / 4
        self.start, self.scale = start, (end - start) / (self.ticks[-1] - self.low)

    def pixel(self, value: float) -> float:
        return round(self.start + (value - self.low) * self.scale, 1)


def step_plot(
    tolls: NDArray[np.float64], lengths: NDArray[np.float64], labels: tuple[str, str], title: str
) -> Svg:
    """The least length for each limit on tolls. The tolls must fall, and the lengths rise."""
    across, up = Axis(tolls, LEFT, RIGHT), Axis(lengths, BOTTOM, TOP)
    # Points that fall on the same tenth of a pixel are drawn once.
    xs, ys = map(across.pixel, tolls[::-1].tolist()), map(up.pixel, lengths[::-1].tolist())
    dots = list(dict.fromkeys(zip(xs, ys, strict=True)))
    parts = [*_frame(across, up, labels), _text(LEFT, TOP - 18, title, "start", 'font-size="15"')]
    if dots:
        path = f"M{dots[0][0]} {dots[0][1]}" + "".join(f"H{x}V{y}" for x, y in dots[1:])
        parts.append(f'<path d="{path}" fill="none" stroke="{CURVE}" stroke-width="1.5"/>')
    if len(dots) <= MAX_DOTS:
        parts += (f'<circle cx="{x}" cy="{y}" r="3" fill="{CURVE}"/>' for x, y in dots)
    return Svg(
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{HEIGHT}" role="img" '
        f'viewBox="0 0 {WIDTH} {HEIGHT}" font-family="sans-serif" font-size="12" fill="{INK}">'
        f"<title>{escape(title)}</title>{''.join(parts)}</svg>"
    )


def _frame(across: Axis, up: Axis, labels: tuple[str, str]) -> Iterator[str]:
    yield f'<rect width="{WIDTH}" height="{HEIGHT}" fill="#fff"/>'
    for tick in across.ticks:
        yield f'<path d="M{across.pixel(tick)} {TOP}V{BOTTOM}" stroke="{GRID}"/>'
        yield _text(across.pixel(tick), BOTTOM + 18, f"{tick:.10g}", "middle")
    for tick in up.ticks:
        yield f'<path d="M{LEFT} {up.pixel(tick)}H{RIGHT}" stroke="{GRID}"/>'
        yield _text(LEFT - 8, up.pixel(tick) + 4, f"{tick:.10g}", "end")
    yield _text((LEFT + RIGHT) / 2, HEIGHT - 14, labels[1], "middle")
    yield _text(-(TOP + BOTTOM) / 2, 18, labels[0], "middle", 'transform="rotate(-90)"')


def _text(x: float, y: float, text: str, anchor: str, style: str = "") -> str:
    printable = "".join(char if char.isprintable() else " " for char in text)
    return f'<text x="{x}" y="{y}" text-anchor="{anchor}" {style}>{escape(printable)}</text>'
