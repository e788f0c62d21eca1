"""The commission's meeting: last year's record, the proposals, and the player's conduct."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import cast

from finman.documents.document import Grid
from finman.game.commission import CommissionKnowledge
from finman.game.knowledge import Knowledge
from finman.game.sea_records import Meeting, Motion
from finman.play import commission_draft as keys
from finman.play.commission_draft import NO, YES, CommissionDraft
from finman.play.controller import GameController
from finman.text import percent, tr
from finman.text.units import bare
from finman.views.forms.form import Remark
from finman.views.forms.treaty import treaty_terms
from finman.views.nations import catch_amount, nation_label, nation_name, nation_names


@dataclass(frozen=True)
class CommissionOption:
    """One answer to a question. `value` is what to enter for it."""

    value: str
    label: str
    detail: str  # its price, or who signs it


@dataclass(frozen=True)
class Question:
    """A choice of one option."""

    key: str
    label: str
    options: tuple[CommissionOption, ...]
    chosen: str  # an option's value


@dataclass(frozen=True)
class TreatyTerm:
    """A number of the player's own proposal."""

    key: str
    label: str
    text: str
    blank: str  # what an empty field means
    effect: str
    problem: str  # shown in place of the effect, if there is one


@dataclass(frozen=True)
class CommissionView:
    """The step in full. Every key is the `CommissionDraft`'s."""

    outcome: Remark  # the treaty that would be adopted now
    record_title: str
    record: Grid | None  # of last year, if there was one
    record_note: str
    signature: Question  # with no options if no other nation has proposed anything
    no_proposals: str
    votes: tuple[Question, ...]
    conduct_title: str
    conduct: tuple[Question, ...]
    proposal_title: str
    proposal_help: str
    total: TreatyTerm
    shares: tuple[TreatyTerm, ...]
    others_deciding: bool  # whether people, who may yet change the table, play other nations


def commission_view(controller: GameController) -> CommissionView:
    """For a nation of a shared sea."""
    knowledge, draft = controller.knowledge, cast(CommissionDraft, controller.commission_draft)
    known = cast(CommissionKnowledge, knowledge.commission)
    last = known.meetings[-1] if known.meetings else None
    total, *shares = _terms(knowledge, known, draft)
    return CommissionView(
        outcome=treaty_terms(knowledge, known),
        record_title=tr("Last year at sea") if last else tr("The commission meets"),
        record=_record(knowledge, known, last) if last else None,
        record_note=_record_note(knowledge, known),
        signature=_signature(knowledge, known, draft),
        no_proposals=tr("No other nation has made a proposal."),
        votes=tuple(_votes(known, draft)),
        conduct_title=tr("Your conduct"),
        conduct=_conduct(known, draft),
        proposal_title=tr("Your own proposal"),
        proposal_help=tr(
            "Type a total catch for the whole sea, or leave it empty. "
            "The proposal whose signers have the most boats becomes the treaty."
        ),
        total=total,
        shares=tuple(shares),
        others_deciding=len(known.people) > 1,
    )


def _record(knowledge: Knowledge, known: CommissionKnowledge, meeting: Meeting) -> Grid:
    shown = partial(bare, unit=knowledge.post.declaration.measures["quota"].unit)
    treaty, rows = meeting.treaty, []
    for nation, minutes in enumerate(meeting.nations):
        facts = [tr("did not sign")] if treaty and nation not in treaty.signers else []
        facts += [tr("under sanctions")] if minutes.sanctioned else []
        if minutes.found is not None:
            facts = [tr("exposed: caught {catch}", catch=shown(minutes.found)), *facts]
        allowed = shown(treaty.offer.allowance(nation)) if treaty else "-"
        rows.append(
            [nation_label(known, nation), allowed, shown(minutes.declared), "; ".join(facts)]
        )
    return Grid([tr("Nation"), tr("Allowed"), tr("Declared"), ""], rows)


def _record_note(knowledge: Knowledge, known: CommissionKnowledge) -> str:
    if not known.meetings:
        return tr(
            "You speak for {nation}. A treaty limits each nation's catch for one year, "
            "but only on paper.",
            nation=nation_name(known.nation),
        )
    unit = knowledge.post.declaration.measures["quota"].unit.label
    said = [tr("Catches are in {unit}. A declared catch may be false.", unit=unit)]
    if len(known.accused) == len(known.shares):
        said.append(tr("Every nation was exposed, so none may vote on sanctions."))
    elif known.nation in known.accused:
        said.append(
            tr(
                "You were exposed, so you have no vote. The nations that were not exposed vote on "
                "cutting your price by {share}.",
                share=percent(known.rules.sanction),
            )
        )
    return " ".join(said)


def _signature(
    knowledge: Knowledge, known: CommissionKnowledge, draft: CommissionDraft
) -> Question:
    options: dict[str, CommissionOption] = {}
    for motion in known.motions:
        if motion.proposer != known.nation:
            label = tr(
                "{nation}: {total} in all, {allowance} for you",
                nation=nation_name(motion.proposer),
                total=catch_amount(knowledge, motion.offer.total),
                allowance=catch_amount(knowledge, motion.offer.allowance(known.nation)),
            )
            key = keys.offer_key(motion.offer)
            options.setdefault(
                key, CommissionOption(key, label, f"{_signers(motion)} {_shares(motion)}")
            )
    refusal = CommissionOption(
        "",
        tr("Sign none of these"),
        tr("You promise nothing, but you can still be exposed for catching more than your share."),
    )
    offered = (*options.values(), refusal) if options else ()
    return Question(keys.SIGN, tr("Sign a proposal"), offered, draft.text(keys.SIGN))


def _signers(motion: Motion) -> str:
    return tr("Signed by {nations}.", nations=nation_names(motion.signers))


def _shares(motion: Motion) -> str:
    shares = [percent(share) for share in motion.offer.shares]
    if len(set(shares)) == 1:
        return tr("The shares are equal.")
    each = ", ".join(f"{nation_name(nation)} {share}" for nation, share in enumerate(shares))
    return tr("Shares: {shares}.", shares=each)


def _question(
    draft: CommissionDraft, key: str, label: str, yes: tuple[str, str], no: tuple[str, str]
) -> Question:
    return Question(
        key, label, (CommissionOption(YES, *yes), CommissionOption(NO, *no)), draft.text(key)
    )


def _votes(known: CommissionKnowledge, draft: CommissionDraft) -> Iterator[Question]:
    price = tr(
        "If most of those who may vote agree, its price falls by {cut} this year, and yours by "
        "{cost}.",
        cut=percent(known.rules.sanction),
        cost=percent(known.rules.sanction_cost),
    )
    for nation in known.accused:
        if (key := keys.vote_key(nation)) in draft.keys:
            yield _question(
                draft,
                key,
                tr("Sanctions on {nation}", nation=nation_name(nation)),
                (tr("Vote for"), price),
                (tr("Vote against"), tr("If the vote fails, it keeps what it gained.")),
            )


def _conduct(known: CommissionKnowledge, draft: CommissionDraft) -> tuple[Question, ...]:
    rules, last = known.rules, known.meetings[-1].nations if known.meetings else ()
    paid = sum(known.shares[n] for n, minutes in enumerate(last) if minutes.paid_observers)
    honest = tr(
        "If you catch more than {share} over your allowance, all will know and may vote sanctions.",
        share=percent(rules.tolerance),
    )
    hidden = [
        tr(
            "Only observers can expose you. Sanctions would then cut your price by {cut}.",
            cut=percent(rules.sanction),
        )
    ]
    if last:
        chance = percent(rules.detection * paid)
        hidden.append(tr("Last year their chance of finding a cheat was {chance}.", chance=chance))
    watching = tr(
        "It costs {levy} of your price. The chance of exposing any cheat, even you, "
        "rises by {count} in 100.",
        levy=percent(rules.observer_levy),
        count=round(100 * rules.detection * known.shares[known.nation]),
    )
    sharing = tr("It is free. All nations that share get a more exact estimate of the stock.")
    return (
        _question(
            draft,
            keys.HONEST,
            tr("Your catch"),
            (tr("Declare it honestly"), honest),
            (tr("Hide any excess"), " ".join(hidden)),
        ),
        _question(
            draft,
            keys.SURVEYS,
            tr("Your surveys"),
            (tr("Share them"), sharing),
            (tr("Keep them"), tr("Your scientists work from your own surveys alone.")),
        ),
        _question(
            draft,
            keys.OBSERVERS,
            tr("Observers"),
            (tr("Pay for them"), watching),
            (tr("Do not pay"), tr("You keep your full price, and cheats are harder to find.")),
        ),
    )


def _terms(
    knowledge: Knowledge, known: CommissionKnowledge, draft: CommissionDraft
) -> Iterator[TreatyTerm]:
    def term(key: str, label: str, blank: str, effect: str) -> TreatyTerm:
        return TreatyTerm(key, label, draft.text(key), blank, effect, draft.problem(key))

    own = next((motion for motion in known.motions if motion.proposer == known.nation), None)
    unit = knowledge.post.declaration.measures["quota"].unit.label
    guide = ""
    if "msy" in knowledge.known:
        msy = catch_amount(knowledge, float(knowledge.known["msy"]) / known.shares[known.nation])
        guide = tr("The whole sea's MSY is about {catch}.", catch=msy)
    label = tr("Total ({unit})", unit=unit)
    yield term(keys.TOTAL, label, tr("none"), _signers(own) if own else guide)
    for nation in range(len(known.shares)):
        effect = catch_amount(knowledge, own.offer.allowance(nation)) if own else ""
        label = tr("{nation}, %", nation=nation_label(known, nation))
        yield term(keys.share_key(nation), label, "", effect)
