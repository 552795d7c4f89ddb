"""The names and words by which headers speak of times, nodes and other things."""

import re
import unicodedata

from etmm.core.durations import UNIT_WORDS


def _listed(text: str) -> list[str]:
    return text.split()


def _paired(text: str) -> list[tuple[str, str]]:
    """The pairs in a text such as `a:b c:d`."""
    return [(pair.split(":")[0], pair.split(":")[1]) for pair in text.split()]


# Whole names, as `plain` gives them. An earlier one wins: `t` and `DateTime` are read by `t`.
TIME_NAMES = _listed("""t timestamp ts time datetime start starttime begin begintime tstart tbegin
    timestart onset startedat startdate unixtime epoch localtime eventtime createdat sentat when
    date timestep step tick""")
END_NAMES = _listed("end endtime tend timeend stop stoptime finish terminus endedat enddate until")
_SIDES = _paired("""source:target src:dst src:dest src:tgt source:destination from:to
    sender:recipient sender:receiver caller:callee caller:receiver origin:destination i:j u:v
    tail:head ego:alter""")
_NODE_STEMS = _listed("""node id user person participant participantid actor agent ind individual
    vertex tag n p""")
_SUFFIXES = _paired("1:2 a:b i:j u:v 0:1 from:to")


def _node_names() -> list[tuple[str, str]]:
    """The usual names of two node columns, such as (sourceid, targetid) and (user1, user2)."""
    pairs = []
    for ending in ("", "id", "node", "user", "name"):
        pairs += [(source + ending, target + ending) for source, target in _SIDES]
    for stem in _NODE_STEMS:
        for first, second in _SUFFIXES:
            pairs += [(stem + first + ending, stem + second + ending) for ending in ("", "id")]
    return [*pairs, ("a", "b"), ("aid", "bid"), ("sentby", "receivedby"), ("sentby", "sentto")]


NODE_NAMES = _node_names()

# Words within a name, as `words` gives them.
_SIDE_WORDS = _SIDES + _paired("""actor:receiver initiator:recipients giver:taker caller:called
    tx:rx follower:followee payer:payee observer:observed orig:resp send:receive
    winner:loser donor:recipient aggressor:victim attacker:victim speaker:listener
    speaker:addressee groomer:groomee infector:infectee lender:borrower""")
SOURCE_WORDS = {source for source, _ in _SIDE_WORDS if len(source) > 1}
TARGET_WORDS = {target for _, target in _SIDE_WORDS if len(target) > 1}
# Undirected logs, too, have a source or an ego. These words name one who acts on another.
DIRECTED_WORDS = SOURCE_WORDS - {"source", "ego", "tail"}
# These tell two columns apart only when the rest of their names is the same.
PARALLEL_WORDS = {*_SUFFIXES, *_paired("u:i v:w x:y first:second left:right start:end")}
MEMBER_WORDS = set(_listed("member members participants attendees"))
AGENT_WORDS = set(_listed("user customer reviewer author editor visitor"))
ITEM_WORDS = set(_listed("item product movie page book song track artist article venue"))

START_WORDS = set(_listed("start started begin onset first enter entry from since"))
END_WORDS = {*END_NAMES, *_listed("ended finished last exit leave to off out")}
TIME_WORDS = {*TIME_NAMES, *_listed("stamp timestamps timeset unixts unix utc at seen")}
PERIOD_WORDS = set(_listed("day week month year frame round period wave slot snapshot"))
PERIOD_WORDS |= {word for word in UNIT_WORDS if len(word) > 3}
SESSION_WORDS = set(
    _listed("""session trial bout wave round run block phase period game match episode replicate
    week month year""")
)
DURATION_WORDS = set(_listed("duration dur length elapsed"))
SWITCH_WORDS = set(_listed("state status event action op operation type link"))
WEIGHT_WORDS = set(_listed("weight weights w count strength rating score sign value"))
MEASURE_WORDS = WEIGHT_WORDS | DURATION_WORDS
MEASURE_WORDS |= set(
    _listed("""amount size distance rssi frequency freq total index idx row unnamed
    rank censored zone cost""")
)
ATTRIBUTE_WORDS = set(
    _listed("""label type kind class role group status age sex gender port lat lon
    lng latitude longitude household department direction""")
)
RELATION_WORDS = set(_listed("relation relations rel predicate"))
ZONE_WORDS = set(_listed("tz timezone utcoffset gmtoffset tzoffset"))
PLACE_WORDS = set(_listed("antenna tower cell lac location place"))
REGION_WORDS = PLACE_WORDS | set(_listed("country city town region province district county"))
ID_WORDS = set(_listed("id ids no nr num number n key seq node station name"))


# Values that say what kind of event a row is, and never who took part.
INCOMING_VALUES = _listed("in incoming inbound missed rejected received")
DIRECTION_VALUES = [*INCOMING_VALUES, *_listed("out outgoing outbound sent")]
CHANNEL_VALUES = [*DIRECTION_VALUES, *_listed("call text sms mms email voice")]
FLAG_VALUES = _paired("""0:1 0.0:1.0 0,0:1,0 false:true no:yes f:t n:y falsch:wahr nein:ja faux:vrai
    non:oui""")


def plain(name: str) -> str:
    """A name without its case, punctuation and unit.

    >>> plain("Start_Time (s)")
    'starttime'
    """
    text = unicodedata.normalize("NFKC", name).casefold()
    without_unit = re.sub(r"(?<=\w)\s*[(\[].*[)\]]$|_(s|sec|ms|utc)$", "", text)
    return re.sub(r"[\W_]", "", without_unit)


def words(name: str) -> list[str]:
    """The words and numbers in a name, in lower case.

    >>> words("FromNodeId"), words("SOURCE_SUBREDDIT"), words("m1")
    (['from', 'node', 'id'], ['source', 'subreddit'], ['m', '1'])
    """
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", unicodedata.normalize("NFKC", name))
    return re.findall(r"[^\W\d_]+|\d+", spaced.casefold())


def unit_in(name: str) -> str | None:
    """The unit of time that a name states: as its last word, or as a plural before that.

    >>> unit_in("time_ms"), unit_in("start_minute"), unit_in("time of day"), unit_in("min_time")
    ('ms', 'min', None, None)
    """
    parts = words(name)
    is_one_letter = len(parts) == 1 and len(parts[0]) == 1
    if not parts or is_one_letter or "of" in parts:
        return None
    *earlier, last = parts
    plurals = [word for word in earlier if len(word) > 3 and word.endswith("s")]
    units = [UNIT_WORDS[word] for word in [*plurals, last] if word in UNIT_WORDS]
    return units[-1] if units else None
