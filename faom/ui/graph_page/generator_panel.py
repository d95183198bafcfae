"""Controls for a generator, built from its record."""

from typing import Any
from uuid import uuid4

import streamlit as st

from faom.errors import InputError
from faom.sources.generators import GENERATORS, PAPER_VALUES, SEED, WEIGHTS, Settings, expected_size
from faom.sources.settings import ChoiceSetting, NumberSetting
from faom.text import counted, markdown
from faom.ui import state
from faom.ui.containers import row
from faom.ui.session import Widget, has_widget, set_widget_value
from faom.workspace.recipes import Recipe, checked_recipe

SLOW_EDGES = 4_000_000
PRESETS = {
    "The paper's ranges": PAPER_VALUES,
    "All weights and lengths 1": {"weights": "unit", "lengths": "unit"},
}


def generator_panel() -> None:
    titles = {name: generator.title for name, generator in GENERATORS.items()}
    model, seed = st.columns([3, 1])
    name = model.selectbox(
        "Model", list(titles), format_func=titles.__getitem__, **_setting_widget("model", "er")
    )
    generator = GENERATORS[name]
    st.caption(generator.about)
    with seed:
        settings: dict[str, Any] = {SEED.name: _number(name, SEED)}
    with st.container(horizontal=True, vertical_alignment="bottom"):
        for number in generator.parameters:
            settings[number.name] = _number(name, number)
    for choice in (WEIGHTS, generator.lengths):
        settings |= _choice(name, choice)
    with st.container(horizontal=True, gap="xsmall"):
        for title, preset in {**generator.presets, **PRESETS}.items():
            st.button(title, on_click=_apply_preset, args=(name, preset))
    try:
        _generate_button(checked_recipe({"generator": name, "settings": settings}))
    except InputError as error:
        st.error(markdown(error))


def _generate_button(recipe: Recipe) -> None:
    n, m = expected_size(recipe["generator"], recipe["settings"])
    with row():
        wanted = st.button("Generate", "generate", type="primary")
        st.caption(f"{counted(n, 'vertex')} and about {counted(m, 'edge')}. The largest component stays.")
    if m > SLOW_EDGES and not wanted:
        st.warning("That is a very large graph. Making it takes a while.")
    # Stop runs the page again without the button pressed, so each attempt has a key of its own.
    if wanted and (workspace := state.generated("Generating", uuid4(), recipe)):
        state.open_new(workspace)


def _setting_widget(name: str, default: object) -> dict[str, Any]:
    """Keyword arguments for a widget that keeps its value on other pages, and that a preset can set."""
    key = Widget.GENERATOR_SETTING.format(name=name)
    if not has_widget(key):
        set_widget_value(key, default)
    return {"key": key, "persist_state": "session"}


def _apply_preset(generator: str, preset: Settings) -> None:
    for name, value in preset.items():
        set_widget_value(Widget.GENERATOR_SETTING.format(name=f"{generator}_{name}"), value)


def _number(generator: str, number: NumberSetting) -> float:
    whole = isinstance(number.default, int)
    return st.number_input(
        number.label,
        step=1 if whole else 0.01 if number.high <= 1 else 1.0,
        format="%d" if whole else "%g",
        **_setting_widget(f"{generator}_{number.name}", number.default),
    )


def _choice(generator: str, choice: ChoiceSetting) -> dict[str, Any]:
    first, *others = st.columns([2, 1, 1])
    word = first.selectbox(
        choice.label,
        list(choice.captions),
        format_func=choice.captions.__getitem__,
        **_setting_widget(f"{generator}_{choice.name}", choice.default),
    )
    settings: dict[str, Any] = {choice.name: word}
    for column, number in zip(others, choice.extra_settings.get(word, ()), strict=False):
        with column:
            settings[number.name] = _number(generator, number)
    return settings
