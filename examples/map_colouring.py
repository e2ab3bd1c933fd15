"""Colour South America so that neighbours differ: python examples/map_colouring.py"""

from chrc import fd

BORDERS = {
    "Argentina": ["Bolivia", "Brazil", "Chile", "Paraguay", "Uruguay"],
    "Bolivia": ["Brazil", "Chile", "Paraguay", "Peru"],
    "Brazil": ["Colombia", "Guyana", "Paraguay", "Peru", "Suriname", "Uruguay", "Venezuela"],
    "Chile": ["Peru"],
    "Colombia": ["Ecuador", "Peru", "Venezuela"],
    "Ecuador": ["Peru"],
    "French Guiana": ["Brazil", "Suriname"],
    "Guyana": ["Suriname", "Venezuela"],
}
PAIRS = [(country, other) for country, others in BORDERS.items() for other in others]


def main() -> None:
    model = fd.Model()
    countries = sorted({country for pair in PAIRS for country in pair})
    colours = {name: model.choice(["red", "green", "blue", "yellow"], name) for name in countries}
    for a, b in PAIRS:
        model.add(colours[a] != colours[b], why=f"{a}/{b}")

    values = model.solve().values
    assert values is not None
    for name, colour in colours.items():
        print(f"{name}: {values[colour]}")

    for colour in colours.values():
        model.add(colour != "yellow")
    print("Three colours are too few for", ", ".join(sorted(model.core() or ())))


if __name__ == "__main__":
    main()
