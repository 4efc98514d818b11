"""Where the rules of RC columns stand."""

from xlfuncs.text import Text

NOTIFICATION_594 = Text("Notification 594 of 2007", "平19国交告第594号")


def rc_standard(article: int) -> Text:
    return Text(f"AIJ RC standard, article {article}", f"RC規準 {article}条")
