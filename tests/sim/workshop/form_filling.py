"""Fills any form that the server describes, as assets/js/widgets/form.js would let a person."""


def filled(fields, chance, changing=1.0):
    """Each field is changed with the probability `changing`, and always if it has no value yet."""
    return {
        field["name"]: _chosen(field, chance)
        if field["value"] in (None, "") or chance.random() < changing
        else field["value"]
        for field in fields
        if "value" in field
    }


def _chosen(field, chance):
    kind, options = field["kind"], [one[0] for one in field.get("options", ())]
    if kind == "slider":
        low, high, step = field["slider"]
        return round(low + step * round((high - low) / step * chance.randrange(5) / 4), 9)
    if kind == "several":
        return chance.sample(options, min(len(options), chance.randint(2, 3)))
    if kind == "switch":
        return chance.random() < 0.5
    if kind == "text":
        # A box with a hint in it may be left empty, and one with a figure in it wants a figure.
        return field["value"] or ("" if field.get("placeholder") else f"={chance.randrange(99)}")
    return chance.choice(options)
