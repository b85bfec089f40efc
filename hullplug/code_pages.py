"""Telling the code page of a text that has only a few names to go by.

Each code page decodes the bytes, and each language that is written in it prices the result: a letter costs about −ln
of how often it occurs, and what no language does, such as a capital within a word, costs more. The cheapest wins.
"""

import functools
import math
import re
import unicodedata
from collections.abc import Iterator

# Each language's letters beyond ASCII, the commonest first; after a space, the ASCII letters that it hardly uses.
_WESTERN = (
    "äüöß qy", "éèàêçôîâûœùëï kw", "óíáéñúü kw", "ãçáéóíõêúâô kwy", "àèòùìé jkwxy", "åøæé cqwxz", "äöå qwz",
    "äö bcfqwxz", "ëéïè q", "ðáíóþæöúéý cqwz",
)  # fmt: skip
_CENTRAL = (
    "łęąóżśćńź qvx", "íáěýřčžéšůúňťď qwx", "áíýčžšéúľťňôäďó qwx", "éáóöőíüúű qwx", "čšžćđ qwxy", "ăţşîâ kqwy",
)  # fmt: skip
_RUSSIAN, _UKRAINIAN = "оаеинтрслвкпмдыуябзгьчйхжшюцщэфъё", "оанівиртеслкдпумязбьгчйхцжшюєїщфґ"
_SERBIAN, _GREEK = "аиоенртсвудкјмплзгбчшцжћхњљфђџ", "αοετνρικμσπληςυίάόέδγήωύχφθώβξζψϊϋΐΰ"
_HEBREW, _ARABIC = "יוהמלארתבשנםעדקחכפסןגטצזךףץ", "اليمونرتبةعدسفهكقأحجشطصىخإزثضذغئءظؤآ"
_THAI = "านรอกเง่ม้ัยลวีดทสติะปบคหแพขจืชใไโูุ็ำ์ถึผซศณษธภญฟฉฐฝ๊๋ฤฮ"
# Each code page's cost for being rare, and its languages.
_ALPHABETS = {
    "cp1252": (0.0, _WESTERN),
    "cp1250": (1.2, _CENTRAL),
    "cp1251": (1.0, (_RUSSIAN, _UKRAINIAN, _SERBIAN)),
    "cp1253": (2.0, (_GREEK,)),
    "cp1254": (1.5, ("ıüşğçöİâ jqwx",)),
    "cp1257": (2.0, ("ėšųįžąūčę fhqwx", "āēīšūņļžķģč hqwxy", "äõüöšž cfqwxyz")),
    "cp850": (2.5, _WESTERN),
    "cp866": (2.5, (_RUSSIAN,)),
    "mac_roman": (3.0, _WESTERN),
    "koi8_r": (5.0, (_RUSSIAN,)),
    "cp1255": (5.0, (_HEBREW,)),
    "cp1256": (5.0, (_ARABIC,)),
    "cp874": (4.0, (_THAI,)),
}
# For those of two bytes: the national standard, and the range in it of the characters that are in daily use.
_IDEOGRAPHS = {
    "cp932": (1.0, "shift_jis", b"\x88\x9f", b"\x98\x72"),
    "cp936": (1.0, "gb2312", b"\xb0\xa1", b"\xd7\xf9"),
    "cp949": (1.0, "euc_kr", b"\xb0\xa1", b"\xc8\xfe"),
    "cp950": (4.0, "big5", b"\xa4\x40", b"\xc6\x7e"),
}
_SIGNS = "°²³·×±µ½¼¾Ø§№€£–—‘’“”„«»…•ºª\xa0"
_VOWELS = "aeiouyæøœıаеиоуыэюяіїєъαεηιουω"
_ASCII, _SIGN, _ODD, _FOREIGN = 3.0, 6.0, 6.0, 13.0
_OUT_OF_PLACE = re.compile(r"[a-z](?=[^\0-~])|[^\0-~](?=[a-z])|(?<![^\0-~])[^\0-~](?![^\0-~])")  # of an ideograph
_TELLING = 1_500  # bytes of names, which are enough to tell by


def likeliest(raw: bytes) -> tuple[str, bool]:
    """The code page, and whether the text then looks like any language."""
    names = list(dict.fromkeys(re.findall(rb"[^\n\r\t,;\"=]*[\x80-\xff][^\n\r\t,;\"=]*", _short_lines(raw))))
    sample = b"\n".join(name for k, name in enumerate(names[:200]) if sum(map(len, names[:k])) < _TELLING)
    cost, page = min(_costs(sample), default=(math.inf, "cp1252"))
    beyond = sum(byte > 127 for byte in sample)
    return page, cost - _ASCII * (len(sample) - beyond) < 5.5 * beyond + 20


def _short_lines(raw: bytes) -> bytes:
    lines = (line for line in raw.splitlines() if not line.isascii())
    starts = ((line, re.search(rb"[\x80-\xff]", line)) for _, line in zip(range(2_000), lines, strict=False))
    cut = (line[max(found.start() - 60, 0) :] for line, found in starts if found)
    return b"\n".join(line if len(line) < 300 else line[:300].rpartition(b" ")[0] for line in cut)


def _costs(sample: bytes) -> Iterator[tuple[float, str]]:
    for page, (rarity, languages) in _ALPHABETS.items():
        text = sample.decode(page, errors="replace")
        words = [word for word in re.findall(r"(?:[^\W\d_²³½¼¾ºªµ]|[\u0e31-\u0e4e])+", text) if not word.isascii()]
        common = rarity + _cost_of_signs(text) + sum(map(_cost_of_shape, words))
        yield common + min(sum(_cost_of_letters(word, language) for word in words) for language in languages), page
    for page, (rarity, *_) in _IDEOGRAPHS.items():
        text = sample.decode(page, errors="replace")
        among_latin = len(_OUT_OF_PLACE.findall(text))
        yield rarity + 4 * among_latin + sum(_cost_of_ideograph(each, page) for each in text), page


def _cost_of_signs(text: str) -> float:
    """Of all but the letters beyond ASCII. A sign stands beside a word, and not within it."""
    signs = [each for each in text if not each.isascii() and (each in "ºªµ" or not (each.isalpha() or each in _THAI))]
    within = re.findall(r"(?<=[^\W\d]{3})[^\0-~]|[^\0-~](?=[^\W\d]{2})", text)
    misplaced = sum(sign in signs and sign not in "’‘“”„«»…–—\xa0" for sign in within)
    usual = sum(_SIGN if sign in _SIGNS else _FOREIGN + 3 for sign in signs)
    return _ASCII * sum(map(str.isascii, text)) + usual + _ODD * misplaced


def _cost_of_shape(word: str) -> float:
    """Of its capitals, its mixing of alphabets, and its runs of vowels and of consonants."""
    plain = "".join(unicodedata.normalize("NFD", each)[0] if each not in "йЙ" else each for each in word).lower()
    cases = word.replace("ß", "")
    cost = 0.0 if cases.islower() or cases.istitle() else 1.5 if cases.isupper() else _ODD * (cases != cases.lower())
    is_latin = [each < "\u0250" for each in word]
    if any(is_latin) and not all(is_latin):
        return cost + 2 * _ODD
    if word[0] >= "\u0590":  # Hebrew, Arabic and Thai write their vowels otherwise
        return cost + 0.3 * len(word)
    sounds = "".join("v" if each in _VOWELS else "c" for each in plain)
    cost += 2.0 * len(re.findall(r"(?=vvv|cccc)", sounds)) + 3.0 * ("v" not in sounds)
    if all(is_latin):
        pairs = [k for k in range(len(word) - 1) if sounds[k] == sounds[k + 1] and not word[k : k + 2].isascii()]
        pairs = [k for k in pairs if word[k] not in "ãõ"]  # which begin the commonest endings of Portuguese
        cost += sum(1.2 if sounds[k] == "v" else 0.5 for k in pairs)
        return cost + _ODD * bool(re.search(r"[^\0-~]{4}", word))
    if word[0] < "\u0400":  # a Greek word has one accent, and its own s at its end
        accents = unicodedata.normalize("NFD", word).count("\u0301")
        cost += _ODD * (accents > 1) + 3.0 * (not accents and len(word) > 3 and not word.isupper())
        return cost + _ODD * len(re.findall(r"ς.|σ$", word))
    return cost + _ODD * len(re.findall(r"^[ьъый]|[аеиоуыэюя][ьъы]", word.lower()))


def _cost_of_letters(word: str, language: str) -> float:
    letters, _, unused = language.partition(" ")
    first, step = (3.0, 0.2) if unused else (2.2, 0.09)  # accents are rarer than the letters of a whole alphabet
    cost = 0.0
    for each in word:
        if each.isascii():
            cost += 2.0 * (each.lower() in unused)
        else:
            rank = max(letters.find(each), letters.find(each.lower()))
            cost += first + step * rank if rank >= 0 else _SIGN if word in "Øø" else _FOREIGN
    return cost


@functools.lru_cache(maxsize=4096)
def _cost_of_ideograph(character: str, page: str) -> float:
    if character.isascii():
        return _ASCII
    _, standard, first, last = _IDEOGRAPHS[page]
    if "\u3041" <= character <= "\u30fc":  # kana
        return 4.5 if page == "cp932" else _FOREIGN
    if "\uff66" <= character <= "\uff9f":  # kana of one byte
        return 5.0
    if character in "（）、。・，：　－／°×" or "０" <= character <= "ｚ":
        return 7.0
    if not first <= character.encode(standard, errors="ignore") <= last:
        return _FOREIGN + 3
    if page != "cp949":
        return 7.5
    start, rest = divmod(ord(character) - ord("가"), 21 * 28)  # a syllable's three sounds, of which some are rare
    vowel, end = divmod(rest, 28)
    rare = (start in (1, 4, 8, 10, 13)) + (vowel in (3, 7, 10, 15)) + 2 * (end not in (0, 1, 4, 8, 16, 17, 19, 21))
    return 5.5 + 2.0 * rare + 0.7 * bool(end)
