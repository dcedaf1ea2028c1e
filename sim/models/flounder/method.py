"""The flounder's equations in words and symbols, for How it works and for the docs."""

from sim.spec.display import Passage

METHOD = (
    Passage(
        "The stock",
        "Fish are counted by age, from 2 to 11. N is their number in millions and w their weight "
        "in grams, so the stock B is in tonnes. Bx is the part of it that the mesh keeps.",
        ("B = sum(N[a] × w[a])",),
    ),
    Passage(
        "Each month: is the fishery open?",
        "It is closed once the year's landings have reached the quota. The month that crosses the "
        "quota is fished in full, so landings overshoot. A season s of −1 also closes a month, "
        "which is our reading.",
    ),
    Passage(
        "Each month: the catch",
        "Alone, a vessel of class j lands L[j] tonnes, or what its net can sweep if the stock is "
        "under 2,221 t. Boats get in each other's way, so n[j] of them take the share f of every "
        "catchable age. We divide the catch among classes in proportion to −n[j] × ln(1 − q[j]).",
        (
            "q[j] = (1 + s) × min(L[j] / Bx, 0.0125625 × L[j] / 27.9), at most 1",
            "f = 1 − product((1 − q[j]) ^ n[j])",
            "C[a] = f × N[a]",
            "x = f × Bx",
        ),
    ),
    Passage(
        "Each month: survival",
        "With m a twelfth of natural mortality. As the program ran, about 1.5 fish die for each "
        "one landed; this form is inferred from its printed output, and looks like a slip.",
        (
            "as it ran:     N = max(0, (N − C / 2) × exp(−m) − C)",
            "as described:  N = (N − C) × exp(−m)",
        ),
    ),
    Passage(
        "Each month: price and revenue",
        "Landings x set the price p, in 1976 dollars a tonne. It jumps at both ends of the curve. "
        "If you change the numbers, we keep it between the floor and the ceiling.",
        (
            "p = 1600               up to 450 t",
            "p = 219 + 512,580 / x  in between",
            "p = 330                from 2,000 t",
            "revenue = sum(C[a] × w[a] × p × (1 + premium[a]))",
        ),
    ),
    Passage(
        "Each month: buyers' gain (consumer surplus)",
        "Measured from the ceiling price. The form that the program ran is inferred from its "
        "output. With premiums, p is the mean price paid, and the gain is never negative.",
        (
            "as it ran:     (1600 − p) × (450 + 2000) / 2",
            "as described:  the area under the demand curve up to x, less p × x",
        ),
    ),
    Passage(
        "Each year: costs and gains",
        "Fuel and ice are paid in open months, and other outlays all year. A vessel is paid for "
        "in full when it is first needed, the fleet of 1976 included, and again after 20 years. "
        "Spare vessels cost nothing and bring no refund.",
        (
            "fisherman surplus = revenue − outlays − vessels bought",
            "social surplus = fisherman surplus + consumer surplus",
            "present value = sum(surplus[year] / 1.05 ^ (year − 1976))",
        ),
    ),
    Passage(
        "Each year: young fish",
        "The spawning stock P, in thousand tonnes, is the mean of the opening and closing stock. "
        "It decides the recruits R of two years later. Then every age moves up one, and age 11 "
        "leaves. With luck, t is drawn each year from Student's law, with 0.1% cut off each tail. "
        "We cap R at 10,000 million.",
        (
            "R = alpha × P ^ gamma × exp(−beta × P), where gamma = 1 is Ricker's curve",
            "with luck:  R × exp(sigma × t)",
            "sigma² = s² × (1 + [1, P] V [1, P]')",
        ),
    ),
    Passage(
        "The fitter",
        "Least squares on T pairs of stock and recruits. With gamma held, t has T − 2 degrees of "
        "freedom. With gamma fitted, ln P joins X and t has T − 3; we keep gamma at 0.05 or more.",
        (
            "ln R − gamma × ln P = ln alpha − beta × P, with X = [1, P]",
            "V = inverse(X'X)",
            "s² = sum of squared residuals / degrees of freedom",
        ),
    ),
    Passage(
        "Our additions: fleets that respond",
        "The report left both for later, and they are off by default. The rule moves class 1 on "
        "each 1 January. Under open access each class follows its own last year; its costs then "
        "include build costs spread evenly over a vessel's life.",
        (
            "rule:         n = vessels + slope × (B − usual stock) / 1000, from 0 to the ceiling",
            "open access:  n = n × (1 + speed × min(1, revenue / costs − 1))",
        ),
    ),
    Passage(
        "The steady state",
        "The report only sketches these curves. We hold each fleet for 300 years from the stock "
        "of 1976, average the last 100, and spread build costs evenly over a vessel's life.",
    ),
)
