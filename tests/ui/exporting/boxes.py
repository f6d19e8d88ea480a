"""Answers the message boxes of an export."""


def pressing(user, text):
    def answer(box):
        user.read.append(box.text())
        user.click(next(button for button in box.buttons() if button.text() == text))

    return answer
