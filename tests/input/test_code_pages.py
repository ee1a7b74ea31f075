"""A file in a code page is read rightly, or refused. It never comes out as other letters."""

import pytest

from graphic.errors import ProblemError
from graphic.files.encodings import decode

CLEAR = [
    ("cp1250", "Jiří"),
    ("cp1250", "Přemysl, Zdeněk, Růžena"),
    ("cp1250", "Łukasz, Małgorzata, Błażej"),
    ("cp1250", "Győző, Lőrinc, Ágnes"),
    ("cp1254", "Çağrı, Gülşen, İsmail"),
    ("cp1257", "Jānis, Līga, Mārtiņš"),
    ("cp1252", "Hélène, François, Zoë"),
    ("cp1252", "Jürgen, Käthe, Größe"),
    ("cp1252", "João, Conceição"),
    ("cp1252", "Iñigo, María, Ángel"),
    ("cp1252", "posición (°), par (N·m), I (kg·m²), ±2 %"),
    ("iso8859_2", "Tomáš, Miloš, Jiří"),
    ("mac_roman", "Jürgen, André"),
    ("cp850", "Jürgen, Käthe"),
    ("cp1251", "Иван, Мария, Сергей"),
    ("cp1253", "Νίκος, Ελένη, Κώστας"),
    ("cp949", "민준, 서연, 지우"),
]
SHORT = [
    *(("cp1250", name) for name in ("Řehoř", "Čeněk", "Đuro", "Ştefan", "Gergő", "Paweł")),
    *(("cp1254", name) for name in ("Ayşe", "Doğan", "Işık", "Barış")),
    *(("cp1252", name) for name in ("Søren", "Niccolò", "Þóra", "Håkan")),
    *(("cp949", name) for name in ("철수", "혁", "슬기")),
    *[
        ("cp1255", "כהן"),
        ("gbk", "小明"),
        ("big5", "俊雄 沈"),
        ("cp932", "太郎"),
        ("koi8_r", "Иван"),
    ],
]


@pytest.mark.parametrize(("page", "words"), CLEAR)
def test_words_that_show_their_page_are_read(page, words):
    text = f"id,name\n7,{words}\n"
    assert decode(text.encode(page), "class.csv") == text


@pytest.mark.parametrize(("page", "name"), SHORT)
def test_one_name_is_never_misread(page, name):
    text = f"id,name\n7,{name}\n"
    try:
        assert decode(text.encode(page), "class.csv") == text
    except ProblemError as error:
        assert "Save it as UTF-8" in str(error)


def test_a_doubt_is_shown():
    with pytest.raises(ProblemError, match='Line 2 could read "Søgaard" or "Sřgaard"'):
        decode("id,name\n7,Søgaard\n".encode("cp1252"), "class.csv")


def test_a_doubt_in_a_comment_does_not_matter():
    text = '# Søgaard\ntitle = "No. #3"  # 曲柄\n'
    assert decode(text.encode("gb18030"), "p.toml") == '\ntitle = "No. #3"  \n'
