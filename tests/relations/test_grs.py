import re

import pytest
from gold_parses import analysis

from spacy_ccg.formats.grs import format_grs
from spacy_ccg.grammar.category import Category
from spacy_ccg.relations.mapping import MAPPINGS
from spacy_ccg.relations.slots import Kind, slot_kinds

# Each sentence with all of its relations.
CASES = {
    "transitive": (
        "The|D owl caught|TV small|A mice .",
        "det owl The; ncsubj caught owl _; ncmod _ mice small; dobj caught mice",
    ),
    "copula": ("Oslo is|TV a|D port", "ncsubj is Oslo _; det port a; xcomp _ is port"),
    "adjective": (r"Ice is|IS cold|S[adj]\NP", "ncsubj is Ice _; xcomp _ is cold"),
    "ditransitive": (
        r"Ana lent|((S[dcl]\NP)/NP)/NP Bo money",
        "ncsubj lent Ana _; dobj lent Bo; obj2 lent money",
    ),
    "preposition with a noun": (
        r"Moss feeds|(S[dcl]\NP)/PP on|PP/NP rain",
        "ncsubj feeds Moss _; iobj feeds on; dobj on rain",
    ),
    "preposition with a verb": (
        r"Bo dreams|(S[dcl]\NP)/PP of|PP/(S[ng]\NP) sailing|S[ng]\NP",
        "ncsubj dreams Bo _; xcomp _ dreams of; xcomp _ of sailing",
    ),
    "preposition with a clause": (
        r"Bo joked|(S[dcl]\NP)/PP about|(PP/(S[ng]\NP))/NP us|NP rowing|S[ng]\NP",
        "ncsubj joked Bo _; ccomp _ joked about; ccomp _ about us; ncsubj rowing us _",
    ),
    "two prepositions": (
        r"Bo left|IV according|((S\NP)\(S\NP))/PP to|PP/NP plan",
        "ncsubj left Bo _; pmod left according; pcomp according to; dobj to plan",
    ),
    "infinitive": (
        r"Ana hopes|(S[dcl]\NP)/(S[to]\NP) to|TO win|S[b]\NP",
        "ncsubj hopes Ana _; xcomp to hopes win; ncsubj win Ana _",
    ),
    "auxiliary in a clause": (
        r"Bo fears|(S[dcl]\NP)/S[em] that|THAT it|NP will|WILL snow|S[b]\NP",
        "ncsubj fears Bo _; ccomp that fears snow; aux snow will; ncsubj snow it _",
    ),
    "expletive before an auxiliary": (
        r"There|NP[thr] will|(S[dcl]\NP[thr])/(S[b]\NP) be|(S[b]\NP)/NP tea",
        "ncsubj be There _; aux be will; xcomp _ be tea",
    ),
    "no auxiliary, by its word": (
        r"Bo helped|WILL cook|S[b]\NP",
        "ncsubj helped Bo _; xcomp _ helped cook; ncsubj cook Bo _",
    ),
    "passive": (
        r"Tea was|WAS not|ADV served|S[pss]\NP",
        "ncsubj served Tea obj; aux served was; ncmod _ served not",
    ),
    "attributive passive": ("boiled|VBN|A eggs", "ncmod _ eggs boiled; ncsubj boiled eggs obj"),
    "subject relative": (
        r"cooks who|WHO have|(S[dcl]\NP)/(S[pt]\NP) left|S[pt]\NP",
        "cmod who cooks left; aux left have; ncsubj left who _",
    ),
    "object relative": (
        "soup that|WHOM Bo made|TV",
        "cmod that soup made; ncsubj made Bo _; dobj made soup",
    ),
    "bare relative": (
        "soup we|NP made|TV",
        "cmod _ soup made; ncsubj made we _; dobj made soup",
    ),
    "reduced relative": (r"boats moored|S[pss]\NP", "xmod _ boats moored; ncsubj moored boats obj"),
    "adverbial clause": (
        r"We|NP ran|IV because|((S\NP)\(S\NP))/S[dcl] it|NP rained|IV",
        "ncsubj ran We _; cmod _ ran because; ccomp _ because rained; ncsubj rained it _",
    ),
    "gerund subject": (r"Rowing|S[ng]\NP hurts|IV", "xsubj hurts Rowing _"),
    "clausal subject": (
        "That|NP/S[dcl] Bo lied|IV hurts|IV",
        "ncsubj lied Bo _; csubj hurts lied _",
    ),
    "subject question": (r"Who|S[wq]/(S[dcl]\NP) sang|IV", "ncsubj sang Who _"),
    "list": (
        "Ana , Bo and|conj Cy sang|IV",
        "conj and Ana; conj and Bo; conj and Cy; ncsubj sang and _",
    ),
    "coordinated verbs": (
        r"Bo will|WILL sing|S[b]\NP or|conj hum|S[b]\NP",
        "conj or sing; conj or hum; aux or will; ncsubj or Bo _",
    ),
    "apposition": (
        "Bo , a|D cook sang|IV",
        "det cook a; ta bal Bo cook; ncsubj sang Bo _",
    ),
    "list of bare nouns": (
        "Bo grows|TV wheat , rye and|conj oats",
        "ncsubj grows Bo _; conj and wheat; conj and rye; dobj grows and; conj and oats",
    ),
    "list without a conjunction": (
        "Bo grows|TV wheat , rye , oats",
        "ncsubj grows Bo _; dobj grows wheat; dobj grows rye; dobj grows oats",
    ),
    "opening conjunction": ("But|CC|S/S Bo sang|IV", "conj But sang; ncsubj sang Bo _"),
    "ampersand": (
        r"Hart|A &|A Vine 's|(NP[nb]/N)\NP shop",
        "conj & Hart; conj & Vine; ncmod poss shop &",
    ),
    "quotation": (
        r"We|NP won|IV , Bo said|(S[dcl]\S[dcl])\NP",
        "ncsubj won We _; ncsubj said Bo _; ta quote won said",
    ),
    "colon": (
        r"news :|(NP\NP)/S[dcl] we|NP won|IV",
        "ta colon news won; ncsubj won we _",
    ),
    "of": ("maps of|NPREP Peru", "iobj maps of; dobj of Peru"),
    "partitive": ("some|NP of|NPREP us|NP", "ncmod _ some of; dobj of us"),
    "numbers": (
        "Two|CD|A pens cost|TV $|N/N[num] 3|N[num]",
        "ncmod num pens Two; ncsubj cost pens _; dobj cost $; ncmod num $ 3",
    ),
    "particle": ("Bo gave|VBD|IV up|RP|ADV", "ncsubj gave Bo _; ncmod prt gave up"),
    "adverbial noun": (
        r"Bo left|IV this|((S\NP)\(S\NP))/N week",
        "ncsubj left Bo _; ncmod _ left week; det week this",
    ),
    "an atom from another scheme": (
        r"Bo gave|(S[dcl]\NP)/PR up|PR",
        "ncsubj gave Bo _; dependent gave up",
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_construction(name):
    text, expected = CASES[name]
    lines = format_grs(analysis(text)).split("<c>")[0].splitlines()
    found = [re.sub(r"_\d+", "", line[1:-1]) for line in lines]
    assert sorted(found) == sorted(expected.split("; "))


@pytest.mark.parametrize(
    "category, kinds",
    [
        (r"((S\NP)\(S\NP))/NP", "INNER MODIFIED OBJECT"),
        (r"((S[dcl]\NP)/NP)/NP", "SUBJECT SECOND_OBJECT OBJECT"),
        (r"(S[q]/NP)/NP", "OBJECT SUBJECT"),
        (r"(S[dcl]\PP)/NP", "PREPOSITIONAL SUBJECT"),
        (r"((S[dcl]\S[dcl])\NP)/NP", "CLAUSE SUBJECT OBJECT"),
        (r"(S[b]\NP)/(S[b]\NP)", "SUBJECT OPEN"),
        (r"(NP[nb]/N)\NP", "DETERMINED OBJECT"),
    ],
)
def test_slots_by_shape(category, kinds):
    found = slot_kinds(Category.parse(category))
    assert [found[slot].name for slot in sorted(found)] == kinds.split()


def test_every_kind_of_slot_has_a_mapping():
    assert MAPPINGS.keys() == set(Kind)
