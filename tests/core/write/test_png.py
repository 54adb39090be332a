from io import BytesIO

import pytest
from PIL import Image, ImageChops

from core.write.markup import MARGIN
from core.write.png import MAX_SIDE, to_png
from tests.core.write.drawings import box, drawing, edge, join, pair


def picture(made, **limits):
    return Image.open(BytesIO(to_png(made, **limits))).convert("RGB")


def lettering(text):
    """The box that fits `text`, in pixels, and where its text left a mark."""
    node = box("a", 200, 50, text)
    blank = picture(drawing([node | {"label": ""}]))
    marks = ImageChops.difference(picture(drawing([node])), blank)
    left, top = (
        2 * (node[axis] + MARGIN) - node[side] for axis, side in (("x", "width"), ("y", "height"))
    )
    return (left, top, left + 2 * node["width"], top + 2 * node["height"]), marks


def test_a_small_drawing_has_two_pixels_a_unit_on_white():
    made = pair()
    image = picture(made)
    assert image.size == (2 * (made["width"] + 2 * MARGIN), 2 * (made["height"] + 2 * MARGIN))
    assert image.getpixel((0, 0)) == (255, 255, 255)


@pytest.mark.parametrize(
    "text",
    [
        *(
            "Build",
            "WWWWWWWWWWWW",
            "two\nlines",
            "Ångström e\u0301",
            "Привет Ωμέγα",
            "日本語 한국어",
        ),
        *("Ship 🚀 ✅ ❤\ufe0f", "مرحبا بالعالم", "தமிழ் हिन्दी ไทย", "a\n\n日本"),
    ],
)
def test_text_shows_and_stays_inside_the_box_that_fits_it(text):
    (left, top, right, bottom), marks = lettering(text)
    mark_left, mark_top, mark_right, mark_bottom = marks.getbbox()
    assert left + 8 < mark_left < mark_right < right - 8
    assert top + 4 < mark_top < mark_bottom < bottom - 4
    assert mark_right - mark_left > 0.4 * (right - left)


@pytest.mark.parametrize("other", ["abc 日木 ไทย 🚀 م", "abc 日本 ไทบ 🚀 م", "abc 日本 ไทย 🚗 م"])
def test_each_script_of_a_mixed_line_is_set_in_real_glyphs(other):
    """The boxes that stand in for missing glyphs would all look alike."""
    texts = "abc 日本 ไทย 🚀 م", other
    assert len({to_png(drawing([box("a", 99, 20, text, (190, 30))])) for text in texts}) == 2


def test_a_label_cannot_bring_in_a_file(tmp_path):
    Image.new("RGB", (8, 8), (255, 0, 0)).save(tmp_path / "red.png")
    tag = f'<image href="{tmp_path}/red.png" width="99" height="99"/>'
    for text in f"</text>{tag}<text>", f"日</text>{tag}<text>", f'">{tag}<g a="':
        image = picture(pair(text, text, names=(text, "b")))
        assert (255, 0, 0) not in {colour for _, colour in image.getcolors(1 << 24)}


@pytest.mark.parametrize("cap", [1, 50, 5_000, 200_000])
def test_the_cap_on_pixels_holds(cap):
    for made in join(30), drawing([box("a", 15, 50_000)]), drawing([]):
        width, height = picture(made, max_pixels=cap).size
        assert 0 < width * height <= cap


def test_a_drawing_too_long_for_its_text_is_sketched():
    ends = box("a", 5000, 15), box("b", 5000, 1e7)
    image = picture(drawing(ends, [edge(*ends)]))
    assert MAX_SIDE - 1 <= image.height <= MAX_SIDE
    middle = image.crop((0, image.height // 2, image.width, image.height // 2 + 1))
    assert middle.convert("L").getextrema()[0] < 200


def test_a_huge_fan_is_sketched_whole():
    made = join(3000)
    image = picture(made, max_pixels=40_000)
    left, top, right, bottom = ImageChops.invert(image).getbbox()
    assert (right - left) * (bottom - top) > 0.95 * image.width * image.height
