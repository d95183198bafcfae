"""Driving the dialog that saves an image."""

from xml.etree import ElementTree

SVG = "{http://www.w3.org/2000/svg}"


def saved_image(page, form="svg", size=None, **ticks):
    """Fill in the open dialog, and return the download."""
    dialog = page.get_by_role("dialog", name="Save image")
    dialog.get_by_label("Format").select_option(form)
    for side, pixels in zip(("Width", "Height"), size or (), strict=False):
        dialog.get_by_label(side).fill(str(pixels))
    for name, ticked in ticks.items():
        dialog.locator(f"[name={name}]").set_checked(ticked)
    with page.expect_download() as download:
        dialog.get_by_role("button", name="Save", exact=True).click()
    return download.value


def svg_of(download):
    return ElementTree.parse(download.path()).getroot()


def texts_of(svg):
    return ["".join(text.itertext()) for text in svg.iter(f"{SVG}text")]
