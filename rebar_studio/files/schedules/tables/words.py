"""The words of headings, in Chinese and English. A heading is known if it is made up of them entirely."""

import re
from functools import lru_cache

from rebar_studio.model.notation import Unit, plain

Tags = frozenset[str]
# Each entry gives the ideas that its words stand for. Those with none only join other words.
_WORDS = {
    "": "RC 向 方向 之 的 每 OF AT THE PER ALONG DIR DIRECTION ZONE REGION IN "
    "區 部 處 面 邊 FACE 總 TOTAL 全 型式 形式 方式 TYPE",
    "storey": "樓層 樓層別 樓別 層別 樓 樓層名稱 STORY STOREY FLOOR FL STORYNAME",
    "storey level": "LEVEL 層位 位置 部位 類別 類型",
    "mark": "編號 代號 名稱 符號 名 號 MARK LABEL",
    "mark weak": "NO ID NAME 構件 構材 桿件 MEMBER",
    "column": "柱 COLUMN COL",
    "beam": "梁 大梁 小梁 地梁 BEAM GIRDER",
    "joint": "接頭 節點 JOINT",
    "width": "寬 寬度 WIDTH",
    "depth": "深 深度 高 高度 DEPTH HEIGHT",
    "length": "長 長度 LENGTH",
    "size": "尺寸 斷面 截面 SIZE SECTION DIMENSION DIMENSIONS DIM",
    "diameter": "直徑 徑 圓 DIAMETER DIA Φ Ø",
    "gauge": "號數 番號 規格",
    "b": "B W BW",
    "h": "H",
    "d": "D",
    "x": "X",
    "y": "Y",
    "bars": "主筋 縱筋 縱向筋 縱向鋼筋 主鋼筋 MAIN LONGITUDINAL LONGIT VERTICAL VERT",
    "steel": "筋 鋼筋 配筋 BAR BARS REBAR REBARS STEEL REINFORCEMENT REINF",
    "steel through": "通長 直通 貫通 CONTINUOUS CONT THROUGH",
    "steel added": "加筋 附加 追加 加強 ADDED ADDITIONAL EXTRA",
    "count": "支數 根數 數量 數 支 COUNT NUMBER QTY N NOS",
    "ties": "箍筋 箍 外箍 剪力筋 肋筋 螺箍 橫向鋼筋 TIE TIES HOOP HOOPS STIRRUP STIRRUPS LINK LINKS",
    "legs": "肢 LEG LEGS",
    "spacing": "間距 SPACING PITCH",
    "crossties": "繫筋 系筋 拉筋 輔助筋 補助筋 CROSSTIE CROSSTIES",
    "ends": "端 兩端 柱頭 柱腳 END ENDS",
    "ends confined": "圍束 緊密 加密 CONFINED CONFINEMENT CONFINING",
    "middle": "中央 中間 中 跨中 中段 MID MIDDLE CENTER CENTRE MIDSPAN MIDHEIGHT",
    "middle confined": "非圍束 非緊密 非加密 一般 UNCONFINED NONCONFINED",
    "left": "左 左側 LEFT I端 IEND ENDI START",
    "right": "右 右側 RIGHT J端 JEND ENDJ",
    "top": "上 上層 頂 頂層 上方 TOP UPPER ABOVE",
    "bottom": "下 下層 底 底層 下方 BOTTOM BOT BTM LOWER BELOW",
    "1": "第一排 第1排 第一層 第1層 一排 1排 LAYER1 ROW1 1STLAYER 1STROW FIRSTLAYER 1ST",
    "2": "第二排 第2排 第二層 第2層 二排 2排 LAYER2 ROW2 2NDLAYER 2NDROW SECONDLAYER 2ND",
    "3": "第三排 第3排 第三層 第3層 三排 3排 LAYER3 ROW3 3RDLAYER 3RDROW THIRDLAYER 3RD",
    "layer": "排 排數 層 LAYER ROW POSITION",
    "side": "腰筋 側筋 腹筋 側面筋 表層筋 SIDE SKIN WEB",
    "each": "每側 單側 每邊 每面 EF EACHFACE EACHSIDE PERFACE PERSIDE",
    "span": "跨度 跨距 跨長 SPAN",
    "support": "支承 支撐 支座 SUPPORT",
    "cover": "構材保護層 MEMBERCOVER",
    "height": "構材樓高 MEMBERSTOREYHEIGHT",
    "east": "東 東側 EAST",
    "west": "西 西側 WEST",
    "north": "北 北側 NORTH",
    "south": "南 南側 SOUTH",
    "east west beam": "EW",
    "north south beam": "NS",
    "offset": "偏心 偏移 偏心量 偏移量 偏心距 OFFSET ECCENTRICITY",
    "anchorage": "錨定 錨碇 錨固 ANCHORAGE ANCHOR",
    "remark": "備註 附註 說明 註 項次 序號 REMARK REMARKS NOTE NOTES COMMENT COMMENTS ITEM",
}
_TAGS = {word: frozenset(tags.split()) for tags, words in _WORDS.items() for word in words.split()}
_LONGEST = max(map(len, _TAGS))
_SPELLINGS = str.maketrans(
    "樑楼层编号宽纵钢数围侧径称断间距头节点锚东备注紧两圆长顶撑单边区",
    "梁樓層編號寬縱鋼數圍側徑稱斷間距頭節點錨東備註緊兩圓長頂撐單邊區",
)
_UNITS: dict[str, Unit] = {"CM": "cm", "MM": "mm", "M": "m"}
_UNIT = "|".join(_UNITS)
# `箍筋(端部/中央)` holds `#4@10/15`, which says as much itself.
_BOTH_STRETCHES = re.compile(r"(?<=[筋S])\((?:端部?|兩端|圍束區|ENDS?)/(?:中央?|非圍束區|MID(?:DLE)?)\)$")
_STOREY = (
    r"(?:[BRP]|PH)?\d{1,3}M?(?:F|FL|樓|層)|(?:R|PR|PH|G|M)(?:F|FL)|PR|R\d|ROOF|(?:LEVEL|STORE?Y|FLOOR|L)B?\d{1,3}"
    r"|\d{1,3}(?:ST|ND|RD|TH)FLOOR|(?:地下|地上|屋突|第)?[一二三四五六七八九十\d]{1,3}[樓層]|屋頂層?|屋突層?|夾層|基礎層|筏基層?"
)
_STOREY_OR_MARK = r"[BP]\d{1,2}"
_STOREYS = re.compile(
    rf"(?:{_STOREY}|{_STOREY_OR_MARK}|\d{{1,3}}(?=[-~至]))(?:[-~至,、](?:{_STOREY}|{_STOREY_OR_MARK}))*"
)


def tidy(text: str) -> str:
    """Whatever the spacing, case, width, punctuation or script."""
    return re.sub(r"[\s_\-.:/()\[\]【】,、*※#]", "", plain(text).translate(_SPELLINGS))


@lru_cache(maxsize=8192)
def tags_of(text: str) -> Tags | None:
    """The ideas in a heading, or None if any part of it is not known. A unit alone has none."""
    if not text or len(text) > 60:
        return None
    bare = re.sub(rf"[(\[](?:單位:?)?(?:{_UNIT})[)\]]|(?:CM|MM)$|^(?:{_UNIT})$", "", plain(text))
    if re.search(r"(?:B|W|寬度?|WIDTH)[X×*](?:H|D|深|高)|(?:H|D|[深高]度?|DEPTH)[X×*](?:B|W|寬)", bare):
        first = re.search(r"(B|W|寬度?|WIDTH)[X×*]", bare)
        return frozenset(["size", "b-by-h" if first else "h-by-b"])
    if re.search(r"(?:尺寸|斷面|SIZE|SECTION)\(?B?X[X×*]B?Y\)?$", bare):
        return frozenset(["size", "b-by-h"])
    bare = _BOTH_STRETCHES.sub("", bare)
    if not (key := tidy(bare).replace("×", "")):
        return frozenset() if bare != plain(text) else None
    return _split(key)


@lru_cache(maxsize=8192)
def _split(key: str) -> Tags | None:
    if not key:
        return frozenset()
    for length in range(min(len(key), _LONGEST), 0, -1):
        if key[:length] in _TAGS and (rest := _split(key[length:])) is not None:
            return _TAGS[key[:length]] | rest
    return None


def tags_of_label(text: str) -> Tags:
    """Of the label of a beam's row, which may be as short as `上1`."""
    return tags_of(re.sub(r"(?<=[上下層筋])([123一二三])$", r"第\1排", plain(text[:61]))) or frozenset()


def face_in_label(text: str) -> str:
    """Even of a label that is not known as a whole, such as 下層彎起筋."""
    found = re.match("(上層|上排|頂層|TOP|UPPER)|(下層|下排|底層|BOT|BTM|LOWER)", tidy(text[:20]))
    return "" if not found else "top" if found[1] else "bottom"


def unit_in_heading(text: str) -> Unit | None:
    found = re.search(rf"(?:^|[(\[:])({_UNIT})[)\]]?$|(CM|MM)$", plain(text[-60:]))
    return _UNITS[found[1] or found[2]] if found else None


def unit_in_title(text: str) -> Unit | None:
    found = re.search(rf"(?:單位|UNITS?|DIMENSIONS(?:ARE)?IN)[:=為]?\(?({_UNIT})(?![A-Z])|\((CM|MM)\)", plain(text))
    return _UNITS[found[1] or found[2]] if found else None


def storey_in(text: str) -> str | None:
    """The storey that a title or a row of its own names: `2F`, `樓層：2F`, `2F 柱配筋表`."""
    if len(text) > 60:
        return None
    text = re.sub(
        r"^[\s【\[(（]*(?:(?:樓層|樓別|Store?y|Floor)\s*[:：=]\s*)?|[】\])）:：]$", "", text, flags=re.IGNORECASE
    )
    if _STOREYS.fullmatch(plain(text)):
        return text.strip()
    words = re.split(r"[\s()（）:：_]+|(?=[大小地]?[柱梁樑]|配筋)", text)
    found = [word.strip("-") for word in words if _STOREYS.fullmatch(plain(word).strip("-"))]
    is_title = re.search("[柱梁樑]|配筋|COLUMN|BEAM|GIRDER|SCHEDULE", text.upper())
    return found[0] if len(found) == 1 and is_title and not is_remark(text) else None


def may_be_mark(storey: str) -> bool:
    """`B1` is a basement and a beam."""
    return bool(re.fullmatch(rf"{_STOREY_OR_MARK}|[LR]\d+|B\d+-B\d+", plain(storey)))


def is_total(text: str) -> bool:
    return bool(re.fullmatch(r"(?:合|總|小|共|累|統)計.{0,8}|總和|(?:GRAND|SUB)?TOTALS?|SUM", tidy(text[:40])))


def is_remark(text: str) -> bool:
    start = r"[※*＊]|(?:備|附)?[註注]|說明|以下空白|製表|審核|校核|設計|日期|單位|第\d+頁|NOTE|REMARK|UNIT|PAGE|```"
    return bool(re.match(start, plain(text[:40])))
