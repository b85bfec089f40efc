"""Parameters with which the trial ship is judged, by the name of the set."""

TUG = {"propellers": 2, "shaft_power": 6000, "propeller_diameter": 4, "bitt_height": 10}
CUSTOM = {
    "arm": {"wind": {"pressure": 800, "cosine_power": 2}},
    "check": [
        {"id": "gm", "measure": "gm", "at_least": 0.5},
        {"id": "heel", "measure": "angle", "arm": "wind", "at": "intercept", "at_most": 10},
        {"id": "reserve", "measure": "area", "arm": "wind", "to": ["deck-edge", "downflooding"], "at_least": 0.1},
    ],
}

PARAMETERS = {
    "uscg-weather": [{}, {"sailing": True}],
    "uscg-passenger": {"persons_weight": 150, "offset": 4.5},
    "uscg-towline": TUG,
    "uscg-towline-gm": [
        TUG | {"freeboard": 9},
        # The point is not mirrored with her, since it stands for both sides.
        lambda drawn: TUG | {"lowest_deck_edge": (drawn.x(14), 9, drawn.z(11))},
    ],
    "uscg-drilling-unit": lambda drawn: {
        "allowed_list": 5,
        "surfaces": [{"area": 200, "vcg": drawn.z(40), "shape_coefficient": 1.25}],
    },
    "custom": CUSTOM,
    "operating-limits": lambda drawn: {
        "summer_draft": 6,
        "season": "winter",
        "max_trim_by_head": 0.5,
        "max_trim_by_stern": 1,
        "max_list": 1,
        "least_draft_forward": 3,
        "least_draft_aft": 4,
        "propeller": {"centre": (drawn.x(3), 4, drawn.z(2)), "diameter": 3},
        "max_air_draft": 30,
        "highest_points": [drawn.point(40, 2, 32)],
        "least_gm": [{"draft": 1, "gm": 2}, {"draft": 12, "gm": 0.3}],
        "greatest_kg": [{"displacement": 100, "kg": 9}, {"displacement": 90_000, "kg": 7}],
    },
}
