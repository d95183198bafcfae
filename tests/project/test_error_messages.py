from streamlit.testing.v1 import AppTest


def page():
    from faom import InputError
    from faom.ui.hosting import explain_error

    assert explain_error(InputError("No vertex is named *a*"))
    assert explain_error(KeyError("/a/private/path"))


def test_an_escaping_error_is_one_message_that_shows_text_as_typed_and_keeps_our_details_back():
    app = AppTest.from_function(page).run(timeout=60)
    theirs, ours = (error.value for error in app.error)
    assert not app.exception and theirs == r"No vertex is named \*a\*"
    assert "KeyError" in ours and "private" not in ours
