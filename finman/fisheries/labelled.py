"""The words of a declared measure or figure."""

from finman.fisheries.fleets import short_name
from finman.text import Message, tr


class Labelled:
    """Something with a label and a help text, which may belong to one fleet."""

    label_message: Message
    help_message: Message
    fleet: str | None

    @property
    def label(self) -> str:
        """Its name, in the reader's language."""
        return str(self.label_message)

    @property
    def help(self) -> str:
        """What it means, in the reader's language."""
        return str(self.help_message)

    @property
    def fleet_name(self) -> str:
        """The short name of its fleet, or nothing if it is for the whole fishery."""
        return short_name(self.fleet) if self.fleet else ""

    @property
    def full_label(self) -> str:
        """With its fleet, if it has one: "Catch, inshore"."""
        return fleet_label(self.label, self.fleet_name)


def fleet_label(label: str, fleet_name: str) -> str:
    """A label, followed by the short name of its fleet if there is one."""
    return tr("{label}, {fleet}", label=label, fleet=fleet_name) if fleet_name else label
