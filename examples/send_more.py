"""SEND + MORE = MONEY, with a different digit for each letter: python examples/send_more.py"""

from chrc import fd

WORDS = "SEND", "MORE", "MONEY"


def main() -> None:
    model = fd.Model()
    digits = {letter: model.int(0, 9, letter) for letter in dict.fromkeys("".join(WORDS))}
    send, more, money = (
        sum(10**place * digits[letter] for place, letter in enumerate(reversed(word)))
        for word in WORDS
    )
    model.add(fd.all_different(digits.values()))
    model.add(send + more == money)
    for word in WORDS:
        model.add(digits[word[0]] != 0)
    for values in model.solutions():
        numbers = ("".join(str(values[digits[letter]]) for letter in word) for word in WORDS)
        print("{} + {} = {}".format(*numbers))


if __name__ == "__main__":
    main()
