"""Facts, from categories written by hand."""

import pytest
from gold_parses import analysis

from spacy_ccg.relations.facts import written_facts

WANTS = r"(S[dcl]\NP)/(S[to]\NP)"
DO = r"(S[b]\NP)/NP"
OWNS = r"'s|(NP[nb]/N)\NP"

# Each sentence with all of its facts.
CASES = {
    "modal and negation": (
        rf"Ana must|WILL not|ADV sell|{DO} it|NP",
        ["Ana | must not sell | it (modal, negative)"],
    ),
    "particle": (
        r"Ana turned|TV down|ADV the|D offer",
        ["Ana | turned down | the offer"],
    ),
    "passive": (
        r"The|D mill was|WAS built|S[pss]\NP by|VPREP Acme",
        ["The mill | was built | by Acme"],
    ),
    "passive of giving": (
        r"Bo was|WAS lent|(S[pss]\NP)/NP money",
        ["Bo | was lent | money"],
    ),
    "prepositional passive": (
        r"Bo was|WAS laughed|(S[pss]\NP)/(PP/NP) at|PP/NP",
        ["Bo | was laughed at"],
    ),
    "what opens the sentence goes last": (
        r"In|(S/S)/NP May Ana sold|TV it|NP",
        ["Ana | sold | it | In May"],
    ),
    "noun": (r"Bo is|TV not|ADV a|D cook", ["Bo | is not | a cook (negative)"]),
    "adjective": (r"Bo is|IS tall|S[adj]\NP", ["Bo | is | tall"]),
    "adjective with a complement": (
        r"Bo is|IS fond|(S[adj]\NP)/PP of|PP/NP eels",
        ["Bo | is fond | of eels"],
    ),
    "existence": (r"There|NP[thr] are|(S[dcl]\NP[thr])/NP eels", ["There | are | eels"]),
    "command": (rf"Close|{DO} the|D gate", ["_ | Close | the gate (command)"]),
    "failing": (
        rf"Ana failed|{WANTS} to|TO open|{DO} it|NP",
        ["Ana | failed to open | it (negative)"],
    ),
    "yet to": (
        rf"Ana has|{WANTS} yet|RB|ADV to|TO open|{DO} it|NP",
        ["Ana | has yet to open | it (negative)"],
    ),
    "a measure with no preposition": (
        r"Rents rose|IV 5|CD|((S\NP)\(S\NP))/((S\NP)\(S\NP)) %|NN|ADV",
        ["Rents | rose | 5 %"],
    ),
    "hoping": (
        rf"Ana hopes|{WANTS} to|TO sell|{DO} it|NP",
        ["Ana | hopes to sell | it (modal)"],
    ),
    "almost": (
        r"Ana almost|(S\NP)/(S\NP) won|TV it|NP",
        ["Ana | almost won | it (negative)"],
    ),
    "no in an argument": (r"Ana found|TV no|D errors", ["Ana | found | no errors (negative)"]),
    "urging is not doing": (
        r"Ana urged|((S[dcl]\NP)/(S[to]\NP))/NP Bo to|TO rest|S[b]\NP",
        ["Ana | urged | Bo | to rest"],
    ),
    "a denied clause does not stand alone": (
        r"Bo denied|(S[dcl]\NP)/S[em] that|THAT Ana sold|TV it|NP",
        ["Bo | denied | that Ana sold it"],
    ),
    "report": (
        r"Bo said|(S[dcl]\NP)/S[em] that|THAT Ana sang|IV",
        ["Bo | said | that Ana sang", "Ana | sang (reported)"],
    ),
    "list of objects": (
        r"Ana grows|TV wheat , barley and|conj oats",
        ["Ana | grows | wheat", "Ana | grows | barley", "Ana | grows | oats"],
    ),
    "or is kept whole": (r"Ana grows|TV wheat or|conj oats", ["Ana | grows | wheat or oats"]),
    "alternatives after a copula": (
        r"Bo is|TV a|D cook or|conj a|D judge",
        ["Bo | is | a cook or a judge (modal)"],
    ),
    "names after a plural copula": (
        r"The|D winners are|TV Ana and|conj Bo",
        ["The winners | are | Ana and Bo"],
    ),
    "alternative verbs": (r"Ana sang|IV or|conj danced|IV", ["Ana | sang or danced (modal)"]),
    "connective": (r"For|(S/S)/NP example , Ana sang|IV", ["Ana | sang"]),
    "subjects are kept whole": (r"Ana and|conj Bo met|IV", ["Ana and Bo | met"]),
    "one preposition": (
        r"Ana chose|IV between|VPREP tea and|conj rum",
        ["Ana | chose | between tea and rum"],
    ),
    "shared object": (
        r"Ana bought|TV and|conj repaired|TV a|D ferry",
        ["Ana | bought | a ferry", "Ana | repaired | a ferry"],
    ),
    "relative clause": (
        r"The|D boat that|WHOM Ana sold|TV sank|IV",
        ["Ana | sold | The boat", "The boat that Ana sold | sank"],
    ),
    "aside": (r"Ana , who|WHO sang|IV , left|IV", ["Ana | sang", "Ana | left"]),
    "apposition": (
        r"Ana , the|D mayor , resigned|IV",
        ["Ana | is | the mayor", "Ana | resigned"],
    ),
    "an address is no apposition": (r"Ana left|TV Lima , Peru", ["Ana | left | Lima , Peru"]),
    "title": (
        r"Former|A President|A Ana|A Reed spoke|IV",
        ["Ana Reed | is | Former President", "Former President Ana Reed | spoke"],
    ),
    "a street has no title": (r"King|A Street flooded|IV", ["King Street | flooded"]),
    "abbreviation": (
        r"Ana joined|TV Lima|A Rowing|A Club (|(NP\NP)/NP LRC )|RRB",
        ["Ana | joined | Lima Rowing Club ( LRC )", "Lima Rowing Club | is | LRC"],
    ),
    "possession": (rf"Ana {OWNS} sister sang|IV", ["Ana | has | sister", "Ana 's sister | sang"]),
    "an event is not owned": (rf"Ana {OWNS} arrival helped|IV", ["Ana 's arrival | helped"]),
    "place": (
        r"The|D museum in|NPREP Lima closed|IV",
        ["The museum | is | in Lima", "The museum in Lima | closed"],
    ),
    "example": (
        r"Ana sells|TV metals including|NPREP tin",
        ["Ana | sells | metals including tin", "metals | including | tin"],
    ),
    "particle before a preposition": (
        r"It|NP lived|IV up|((S\NP)\(S\NP))/PP to|PP/NP hopes",
        ["It | lived up | to hopes"],
    ),
    "up to an amount": (
        r"It|NP ran|IV up|((S\NP)\(S\NP))/PP to|PP/NP 10|A days",
        ["It | ran | up to 10 days"],
    ),
    "range": (
        r"Ana ruled|IV from|VPREP May to|(((S\NP)\(S\NP))\((S\NP)\(S\NP)))/NP June",
        ["Ana | ruled | from May to June"],
    ),
    "postposition": (
        r"Ana left|IV two|A years ago|((S\NP)\(S\NP))\NP",
        ["Ana | left | two years ago"],
    ),
    "fixed object": (r"It|NP took|TV place in|VPREP May", ["It | took place | in May"]),
    "correlative": (
        r"Bo is|IS both|(S[adj]\NP)/(S[adj]\NP) tall|S[adj]\NP and|conj thin|S[adj]\NP",
        ["Bo | is | tall", "Bo | is | thin"],
    ),
    "more than": (
        r"The|D gains|A more than|(S\NP)/(S\NP) offset|TV it|NP",
        ["The gains | more than offset | it"],
    ),
    "section number": (r"4.2|A Tenant pays|TV rent", ["Tenant | pays | rent"]),
    "a decimal is no section": (r"4.2|A tons sank|IV", ["4.2 tons | sank"]),
    "hardly anyone": (r"Hardly|A anyone came|IV", ["Hardly anyone | came (negative)"]),
    "a noun that is seldom a verb": (
        rf"The|D council {OWNS} ferry sank|IV",
        ["The council | has | ferry", "The council 's ferry | sank"],
    ),
    "office and name": (
        r"The|D mayor of|NPREP Lima , Ana|A Reed , spoke|IV",
        ["The mayor of Lima | is | Ana Reed", "The mayor of Lima | spoke"],
    ),
    "a relative clause on a predicative": (
        r"Ana is|TV a|D cook who|WHO grows|TV figs",
        ["Ana | is | a cook", "Ana | grows | figs"],
    ),
    "a wish is no fact": (
        r"Bo wants|TV a|D boat that|WHO carries|TV hay",
        ["Bo | wants | a boat that carries hay"],
    ),
    "a list of alternative verbs": (
        r"Ana sold|TV , lent|TV or|conj leased|TV it|NP",
        ["Ana | sold , lent or leased | it (modal)"],
    ),
    "a definition is kept whole": (
        r"Fuel means|TV coal and|conj oil",
        ["Fuel | means | coal and oil"],
    ),
    "empty it": (
        r"It|NP[expl] is|((S[dcl]\NP[expl])/(S[to]\NP))/(S[adj]\NP) hard|S[adj]\NP "
        r"to|TO say|S[b]\NP",
        ["It | is hard | to say"],
    ),
    "question with a preposition": (
        r"In|(S[wq]/S[q])/(S[wq]/(S[q]/NP)) which|(S[wq]/(S[q]/NP))/N month "
        r"do|(S[q]/(S[b]\NP))/NP owls nest|S[b]\NP",
        ["owls | do nest | In which month (question)"],
    ),
    "a list after a plural copula": (
        r"The|D drinks are|TV tea and|conj rum",
        ["The drinks | are | tea and rum"],
    ),
    "every": (r"Every|D dog that|WHO bit|TV Bo ran|IV", ["Every dog that bit Bo | ran"]),
    "a participle alone": (r"Those|NP involved|S[pss]\NP left|IV", ["Those involved | left"]),
}


def describe(fact):
    stance = fact.statement.stance
    flags = [stance.status] * (stance.status != "asserted") + ["negative"] * (not stance.positive)
    text = " | ".join([fact.subject or "_", fact.relation, *fact.objects])
    return f"{text} ({', '.join(flags)})" if flags else text


@pytest.mark.parametrize(("sentence", "expected"), CASES.values(), ids=list(CASES))
def test_facts(sentence, expected):
    assert list(map(describe, written_facts(analysis(sentence)))) == expected


def test_a_quantifier_stays_out_of_a_relative_clause():
    sold, _ = written_facts(analysis(r"Every|D boat that|WHOM Ana sold|TV sank|IV"))
    assert sold.objects == ("boat",)


def test_a_relation_has_the_spacing_of_the_text():
    parsed = analysis(r"Ana did|WILL n't|ADV sing|S[b]\NP")._replace(text="Ana didn't sing")
    assert [fact.relation for fact in written_facts(parsed)] == ["didn't sing"]


def test_a_main_clause_outranks_a_participle():
    parsed = analysis(r"Ana sold|TV boats built|S[pss]\NP by|VPREP Bo")
    sold, built = (fact.statement.probability for fact in written_facts(parsed))
    assert 1 >= sold > built > 0
