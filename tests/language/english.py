"""Finds English in what should be Chinese."""

import re

# Each is what an engineer in Taiwan writes too.
_KEPT = {
    "names": "Rebar Studio AutoCAD Excel Python Qt PySide Noto Sans Microsoft JhengHei TrueType OpenType Big Dock",
    "the language's own name, to be found by those who cannot read the rest": "English Language",
    "what is printed on the keys": "Ctrl Shift Alt Enter Return Esc Del Delete Tab Backspace Home End PgUp PgDown",
    "units": "kgf dpi",
    "the code's symbols for areas": "Acb Ach Ahs Alap Ash Asp Ast Ath Atr Att",
    "its other symbols": "dagg fmax fmin fps fse fyt ksp Ktr ldb ldc ldh ldt Lim Mcr Mnb Mnc Mpr smax smean Vcol",
    "functions": "max min tan",
}
KEPT = {word for words in _KEPT.values() for word in words.split()}
_NOT_PROSE = re.compile(
    r"""</?[a-z!][^<>]*(?:>|$)|&\w+;  # markup
    |(?<=[A-Za-z]),[a-z]+               # a subscript, as in As,req
    |\b[a-z]+\d*\.\d+\b                 # a bar's id in the project file, such as top1.2
    |`[^`]*`|(?<!\w)--?[a-z][\w-]*      # what is typed on the command line
    |(?<![!-~])(?:[A-Z]:)?[/\\][!-~]{9,}  # a path, and then the name of a file
    |[\w*-]*\.(?:rebar(?:-office)?|csv|tsv|txt|xls[xm]?|dxf|pdf|svg|png|json|html?|tt[cf]|otf|shx|log)\b
    """,
    re.VERBOSE | re.ASCII,
)


def english_in(text, allowed=()):
    """Words of three letters or more. Those in capitals are commands, formats and marks."""
    words = re.findall("[A-Za-z]{3,}", _NOT_PROSE.sub(" ", text).replace("&", ""))
    return [word for word in words if not word.isupper() and word not in KEPT and word not in allowed]


def untranslated(texts, allowed=()):
    """Each English word, with one text in which it stands."""
    return {word: text for text in texts for word in english_in(text, allowed)}
