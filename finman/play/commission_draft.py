"""The year's choices at the commission, as a form passes them on."""

from hashlib import blake2b

from finman.core.errors import FinmanError
from finman.core.parsing import is_word, parse_number, typable
from finman.engine.commons.world import whole_shares
from finman.game.commission import CommissionKnowledge
from finman.game.sea.sea import Sea
from finman.game.sea_records import Offer
from finman.play.diplomacy import DiplomacyEditor
from finman.play.entries import LIFTED, read_amount
from finman.text import percent, tr

SIGN, TOTAL = "commission.sign", "commission.total"
HONEST, SURVEYS, OBSERVERS = "commission.honest", "commission.surveys", "commission.observers"
YES, NO = "yes", "no"


def share_key(nation: int) -> str:
    """Of the field for a nation's share in the player's proposal."""
    return f"commission.share.{nation}"


def vote_key(nation: int) -> str:
    """Of the vote on sanctions against a nation."""
    return f"commission.vote.{nation}"


def offer_key(offer: Offer) -> str:
    """It stands for the terms, so a page that shows older terms cannot sign newer ones."""
    return blake2b(offer.model_dump_json().encode(), digest_size=6).hexdigest()


class CommissionDraft:
    """One year's. A wrong proposal raises nothing: its text stays, with a `problem` at one field,
    and the table has what it had before that field was typed in.
    """

    def __init__(self, sea: Sea, nation: int) -> None:
        self._sea, self._nation, self._editor = sea, nation, DiplomacyEditor(sea, nation)
        self.year = self._editor.year
        self._typed: dict[str, str] = {}  # the latest last
        self._seen: set[Offer | int] = set()
        self._settled = self._known.diplomacy.proposal
        if self.signed or sea.record.nations[nation].ready:  # in a game that was reopened
            self.see()

    @property
    def keys(self) -> list[str]:
        """Of every choice and field."""
        return [SIGN, *self._switches, TOTAL, *self._share_keys]

    @property
    def signed(self) -> Offer | None:
        """The other nation's proposal that this one has signed, if it is still on the table."""
        known = self._known
        return next((m.offer for m in known.motions if m.offer in known.diplomacy.accepts), None)

    @property
    def waiting(self) -> bool:
        """Whether there is a proposal or a vote that the player has not seen."""
        return not self._business <= self._seen

    @property
    def wrong(self) -> str:
        """The key of the field that must be corrected before the year can end, or nothing."""
        return next(iter(self._read()[2]), "")

    def see(self) -> None:
        """Note that the table, as it now stands, has been shown."""
        self._seen |= self._business

    def settle(self) -> None:
        """Finish with a field, so that the proposal as it stands outlasts a later wrong entry."""
        self._settled = self._known.diplomacy.proposal

    def text(self, key: str) -> str:
        """What a field shows, or which option of a choice is taken."""
        if key == SIGN:
            return offer_key(signed) if (signed := self.signed) else ""
        if key in (switches := self._switches):
            return YES if switches[key] else NO
        if key in self._typed:
            return self._typed[key]
        if key == TOTAL:
            proposal = self._known.diplomacy.proposal
            return typable(proposal.total) if proposal else ""
        return typable(round(100 * self._standing_shares[self._share_keys.index(key)], 1))

    def problem(self, key: str) -> str:
        """What is wrong with a field's text, in the reader's language, or nothing."""
        return self._read()[2].get(key, "")

    def enter(self, entries: dict[str, str]) -> None:
        """Take changes, by key. A signature on terms that have gone is a FinmanError."""
        editor = self._editor
        with self._sea.lock:
            self._sea.check_year(self.year)
            switches = {
                HONEST: editor.declare_honestly,
                SURVEYS: editor.share_surveys,
                OBSERVERS: editor.pay_observers,
            }
            for key in switches.keys() & entries.keys():
                switches[key](entries[key] == YES)
            for nation in self._accused:
                if vote_key(nation) in entries:
                    editor.vote(nation, entries[vote_key(nation)] == YES)
            if typed := [key for key in (TOTAL, *self._share_keys) if key in entries]:
                if typed != list(self._typed)[-1:]:
                    self.settle()
                for key in typed:
                    self._typed.pop(key, None)
                    self._typed[key] = entries[key]
                self._propose()
            if SIGN in entries:  # last, so that its refusal loses nothing else
                self._sign(entries[SIGN])

    def _sign(self, key: str) -> None:
        tabled = {offer_key(motion.offer): motion.offer for motion in self._known.motions}
        if key and key not in tabled:
            raise FinmanError(
                tr("That proposal has been changed or withdrawn."), tr("Read the proposals again.")
            )
        for each, offer in tabled.items():
            self._editor.accept(offer, each == key)

    def _propose(self) -> None:
        total, shares, problems = self._read()
        if problems and self._settled == self._known.diplomacy.proposal:
            return
        if problems:  # its first digits must not stay on the table
            settled = self._settled
            total, shares = (settled.total, [*settled.shares]) if settled else (None, shares)
        if total is None:
            self._editor.withdraw()
        else:
            self._editor.propose(total, shares)

    def _read(self) -> tuple[float | None, list[float], dict[str, str]]:
        """The total, the shares, and the problems by key. With no total, shares do not matter."""
        total, shares, problems = None, [*self._standing_shares], {}
        if (text := self.text(TOTAL)).strip() in ("", "-") or is_word(text, *LIFTED):
            return total, shares, {}
        try:
            total = self._read_total(text)
        except FinmanError as error:
            problems[TOTAL] = str(error)
        typed = [key for key in self._typed if key != TOTAL]
        for key in typed:
            try:
                shares[self._share_keys.index(key)] = _read_share(self._typed[key])
            except FinmanError as error:
                problems[key] = str(error)
        if typed and not problems:
            try:
                whole_shares(shares)
            except FinmanError as error:
                problems[typed[-1]] = str(error)
        return total, shares, problems

    def _read_total(self, text: str) -> float:
        quota = self._sea.commons.whole.fishery.declaration.measures["quota"]
        total = read_amount(text, quota.most, unit=quota.unit)
        if not quota.least <= total <= quota.most:
            raise FinmanError(tr("Allowed: {range}.", range=quota.allowed))
        return total

    @property
    def _known(self) -> CommissionKnowledge:
        return self._sea.known_to(self._nation)

    @property
    def _accused(self) -> list[int]:
        """A nation that was exposed itself has no vote."""
        accused = self._known.accused
        return [] if self._nation in accused else [*accused]

    @property
    def _business(self) -> set[Offer | int]:
        known = self._known
        return {*(m.offer for m in known.motions if self._nation not in m.signers), *self._accused}

    @property
    def _switches(self) -> dict[str, bool]:
        own = self._known.diplomacy
        return {
            **{vote_key(nation): nation in own.sanctions for nation in self._accused},
            HONEST: own.honest,
            SURVEYS: own.shares_surveys,
            OBSERVERS: own.pays_observers,
        }

    @property
    def _share_keys(self) -> list[str]:
        return [share_key(nation) for nation in range(len(self._sea.commons.shares))]

    @property
    def _standing_shares(self) -> tuple[float, ...]:
        proposal = self._known.diplomacy.proposal
        return proposal.shares if proposal else self._sea.commons.shares


def _read_share(text: str) -> float:
    share = parse_number(text, most=100, percent_of=100) / 100
    if not 0 <= share <= 1:
        raise FinmanError(tr("Allowed: {least} to {most}.", least=percent(0), most=percent(1)))
    return share
