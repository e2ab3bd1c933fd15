"""A timetable with too many wishes: name those that clash, drop one, and solve again."""

from chrc import fd

COURSES = "algebra", "biology", "chemistry", "drama", "economics", "French"


def main() -> None:
    model = fd.Model()
    hours = [model.int(9, 15, course) for course in COURSES]
    algebra, biology, chemistry, drama, economics, french = hours
    model.add(fd.all_different(hours))  # there is one room
    for hour in hours:
        model.add(hour != 12)

    wishes = {  # the most pressing first
        "algebra in the morning": algebra < 12,
        "drama last": drama == 15,
        "biology before algebra": biology < algebra,
        "economics not straight after lunch": economics != 13,
        "French in the morning": french < 12,
        "chemistry next to biology": abs(chemistry - biology) == 1,
    }
    for wish, constraint in wishes.items():
        model.add(constraint, why=wish)

    search = model.search()
    while (values := search.solve().values) is None:
        core = model.core() or ()
        clash = [wish for wish in wishes if wish in core]
        print("These wishes clash:", *clash, sep="\n  ")
        print(f"Dropping: {clash[-1]}\n")
        model.delete(clash[-1])
    for hour in sorted(hours, key=values.__getitem__):
        print(f"{values[hour]:2}:00  {hour.name}")


if __name__ == "__main__":
    main()
