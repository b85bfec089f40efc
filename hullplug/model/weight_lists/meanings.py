"""The columns of a weight list."""

from hullplug.tables.meanings import Meaning

_MASS = r"(mass|weight|wt|wgt)"
_MARGIN = r"(incl(uding)?|inc|with) (margins?|contingency)"
MASS_OF_ALL = rf"(total|tot|gross|final|extended) {_MASS}|{_MASS} (total|tot|gross)|(total )?{_MASS} {_MARGIN}"
MASS_OF_ONE = rf"(unit|piece) {_MASS}|{_MASS} (each|ea|unit|per (unit|item|piece))"

_CENTRE = r"(cent(re|er)s?( of (gravity|mass))?|cog|cg|arms?|levers?( arms?)?|position)"


def _position(title: str, axis: str, word: str, others: str = "") -> Meaning:
    own = rf"{title.lower()}|{axis} ?(g|cg|cog){others}"
    pattern = rf"({_CENTRE} )?({own}|{axis})|({word}|{axis}) {_CENTRE}|{_CENTRE} {word}"
    return Meaning(title, pattern, "m", axis, is_required=axis != "y")


MEANINGS = {
    "name": Meaning("Name", (r"(item |weight )?name", r"(item )?(description|designation)", r"items?")),
    "group": Meaning("Group", r"group|category"),
    "mass": Meaning("Mass", (MASS_OF_ALL, rf"(net |item )?{_MASS}|w|tonnes", MASS_OF_ONE), "t", is_required=True),
    "lcg": _position("LCG", "x", r"long(itudinal|l)?"),
    "tcg": _position("TCG", "y", r"trans(verse|v)?"),
    "vcg": _position("VCG", "z", r"vert(ical)?", "|kg"),
    "aft": Meaning("Aft", r"(extents? |x )?(aft|from|start)( end| limit| extent| x)?|x ?min|x1", "m", "x"),
    "fore": Meaning("Fore", r"(extents? |x )?(fore|fwd|forward|to|end)( end| limit| extent| x)?|x ?max|x2", "m", "x"),
    "fsm": Meaning("FSM", r"(total )?(fsmt?|(fs|f s|free surf(ace)?) mom(ent)?s?|free surface)", "t*m"),
    "quantity": Meaning("Quantity", r"quantity|qty|count|pcs|pieces|(no|nr|number) (off|of( items| units)?)", ""),
    "margin": Meaning("Margin", unit=""),
    "unit": Meaning("Unit", r"((mass|weight) )?units?|uom"),
    "include": Meaning("Include", r"included?|incl|used?|active|enabled|on ?board|aboard|in use"),
    "exclude": Meaning("Exclude", r"excluded?|excl|omit(ted)?|ignored?|deleted"),
    "side": Meaning("Side", r"(tcg )?(side|p s|s p|ps|p s c|p c s|port (stbd|starboard))"),
    "end": Meaning("F/A", r"(lcg )?(f a|a f|(fwd|fore) aft|aft (fwd|fore))"),
}
