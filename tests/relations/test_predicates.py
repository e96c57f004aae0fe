import random

import pytest
from gold_parses import SHORT, analysis

from spacy_ccg.grammar.analysis import Analysis
from spacy_ccg.grammar.category import Category
from spacy_ccg.grammar.derivation import Tree, fragments, leaf
from spacy_ccg.grammar.rules import combine
from spacy_ccg.relations.grs import grammatical_relations
from spacy_ccg.relations.predicates import frames

# Each sentence with all of its frames.
CASES = {
    "negated passive": (
        r"The|D lease was|WAS not|ADV read|S[pss]\NP by|VPREP the|D tenant .",
        ["read negated passive: subject by/the tenant, object The lease"],
    ),
    "by with a time": (
        r"Rent was|WAS paid|S[pss]\NP by|VPREP Friday",
        ["paid passive: object Rent, oblique by/Friday"],
    ),
    "ditransitive": (
        r"Ana lent|((S[dcl]\NP)/NP)/NP Bo money",
        ["lent: subject Ana, object money, indirect_object Bo"],
    ),
    "passive ditransitive": (
        r"Bo was|WAS lent|(S[pss]\NP)/NP money",
        ["lent passive: object money, indirect_object Bo"],
    ),
    "passive of naming": (
        r"Bo was|WAS elected|(S[pss]\NP)/NP mayor",
        ["elected passive: object Bo, complement mayor"],
    ),
    "prepositional passive": (
        r"Bo was|WAS laughed|(S[pss]\NP)/(PP/NP) at|PP/NP",
        ["laughed passive: oblique at/Bo"],
    ),
    "adjective": (
        r"Bo is|IS n't|ADV fond|(S[adj]\NP)/PP of|PP/NP eels",
        ["fond negated: subject Bo, oblique of/eels"],
    ),
    "noun": (
        r"Bo will|WILL be|(S[b]\NP)/NP a|D cook",
        ["cook: subject Bo"],
    ),
    "place": (r"Bo is|(S[dcl]\NP)/PP in|PP/NP Peru", ["is: subject Bo, oblique in/Peru"]),
    "existential": (r"There|NP[thr] are|(S[dcl]\NP[thr])/NP eels", ["are: subject eels"]),
    "extraposition": (
        r"It|NP[expl] is|((S[dcl]\NP[expl])/S[em])/(S[adj]\NP) odd|S[adj]\NP that|THAT Bo sang|IV",
        ["odd: subject that/Bo sang", "sang: subject Bo"],
    ),
    "cleft": (
        r"It|NP[expl] was|((S[dcl]\NP[expl])/(NP\NP))/NP Bo who|WHO sang|IV",
        ["sang: subject Bo"],
    ),
    "clause": (
        r"Bo fears|(S[dcl]\NP)/S[em] that|THAT it|NP will|WILL snow|S[b]\NP .",
        ["fears: subject Bo, complement that/it will snow", "snow: subject it"],
    ),
    "object control": (
        r"Ana urged|((S[dcl]\NP)/(S[to]\NP))/NP Bo to|TO rest|S[b]\NP",
        ["urged: subject Ana, object Bo, complement to/rest", "rest: subject Bo"],
    ),
    "negated infinitive": (
        r"Bo chose|(S[dcl]\NP)/(S[to]\NP) not|ADV to|TO go|S[b]\NP",
        ["chose: subject Bo, complement to/go", "go negated: subject Bo"],
    ),
    "not only": (
        r"Bo not|(S\NP)/(S\NP) only|(S\NP)/(S\NP) sang|IV",
        ["sang: subject Bo"],
    ),
    "neither": (
        "Neither|NP/NP he|NP nor|conj she|NP sang|IV",
        ["sang negated: subject he, subject she"],
    ),
    "instead of": (
        "Bo drank|TV tea instead|conj/conj of|conj rum",
        ["drank: subject Bo, object tea"],
    ),
    "coordination": (
        "Ana and|conj Bo caught|TV and|conj ate|TV eels",
        [f"{verb}: subject Ana, subject Bo, object eels" for verb in ("caught", "ate")],
    ),
    "apposition": ("Bo , a|D cook , sang|IV", ["sang: subject Bo , a cook"]),
    "relative": (
        "The|D soup that|WHOM Bo made|TV burned|IV",
        ["made: subject Bo, object The soup", "burned: subject The soup that Bo made"],
    ),
    "pied piping": (
        r"ponds in|NPREP which|((NP\NP)/S[dcl])\((NP\NP)/NP) frogs breed|IV",
        ["breed: subject frogs, oblique in/ponds"],
    ),
    "subject question": (r"Who|S[wq]/(S[dcl]\NP) sang|IV ?|.", ["sang: subject Who"]),
    "object question": (
        r"Which|(S[wq]/(S[q]/NP))/N eel did|(S[q]/(S[b]\NP))/NP Bo eat|(S[b]\NP)/NP",
        ["eat: subject Bo, object Which eel"],
    ),
    "embedded question": (
        r"I|NP know|(S[dcl]\NP)/S[qem] what|S[qem]/(S[dcl]/NP) Bo ate|TV",
        ["know: subject I, complement what Bo ate", "ate: subject Bo, object what"],
    ),
    "fronted participle": (
        r"After|(S/S)/(S[ng]\NP) eating|S[ng]\NP , we|NP left|IV",
        ["eating: subject we", "left: subject we, oblique After/eating"],
    ),
    "two prepositions": (
        r"Bo left|IV today|ADV because|((S\NP)\(S\NP))/((S\NP)\(S\NP)) of|VPREP rain",
        ["left: subject Bo, oblique today, oblique because/rain"],
    ),
    "brackets": (
        r"Bo ate|TV salt (|NPREP NaCl )|RRB .",
        ["ate: subject Bo, object salt ( NaCl )"],
    ),
    "report in a coordination": (
        "Dams burst|IV , officials said|IV today|ADV",
        ["burst: subject Dams", "said: subject officials, complement Dams burst, oblique today"],
    ),
    "report with an adjunct of the sentence": (
        r"Dams burst|IV , Bo said|(S[dcl]\S[dcl])\NP today|S\S",
        ["burst: subject Dams", "said: subject Bo, complement Dams burst, oblique today"],
    ),
    "no report after a subordinate clause": (
        "When|(S/S)/S[dcl] Bo rang|IV , Ana answered|IV",
        ["rang: subject Bo", "answered: subject Ana, oblique When/Bo rang"],
    ),
    "shared clause": (
        r"Bo admits|IV and|conj agrees|(S[dcl]\NP)/S[em] that|THAT Ana won|IV",
        [f"{verb}: subject Bo, complement that/Ana won" for verb in ("admits", "agrees")]
        + ["won: subject Ana"],
    ),
    "command before its verb": (
        r"Go|S[b]\NP , Bo said|(S[dcl]\(S[b]\NP))\NP",
        ["Go: ", "said: subject Bo, complement Go"],
    ),
    "command after its verb": (
        r"Bo said|WILL , Go|S[b]\NP",
        ["said: subject Bo, complement Go", "Go: "],
    ),
    "gerund of the subject": (
        r"Bo insisted|(S[dcl]\NP)/PP on|PP/(S[ng]\NP) paying|S[ng]\NP",
        ["insisted: subject Bo, oblique on/paying", "paying: subject Bo"],
    ),
    "gerund of the object": (
        r"Ana accused|((S[dcl]\NP)/PP)/NP Bo of|PP/(S[ng]\NP) lying|S[ng]\NP",
        ["accused: subject Ana, object Bo, oblique of/lying", "lying: subject Bo"],
    ),
    "gerund of nobody": (
        r"Art consists|(S[dcl]\NP)/PP in|PP/(S[ng]\NP) looking|S[ng]\NP",
        ["consists: subject Art, oblique in/looking", "looking: "],
    ),
    "noun that selects an infinitive": (
        r"Bo has|TV the|D right|N/(S[to]\NP) to|TO stay|S[b]\NP",
        ["has: subject Bo, object the right to stay", "stay: subject Bo"],
    ),
    "infinitive of a possessor": (
        r"Bo 's|(NP[nb]/N)\NP plan|N/(S[to]\NP) to|TO stay|S[b]\NP failed|IV",
        ["stay: subject Bo", "failed: subject Bo 's plan to stay"],
    ),
    "infinitive that picks out its noun": (
        r"the|D first|A man to|TO fly|S[b]\NP",
        ["fly: subject the first man"],
    ),
    "whether to": (
        r"Bo wondered|(S[dcl]\NP)/S[qem] whether|S[qem]/(S[to]\NP) to|TO wait|S[b]\NP",
        ["wondered: subject Bo, complement whether/wait", "wait: subject Bo"],
    ),
    "it took somebody a time": (
        r"It|NP[expl] took|(((S[dcl]\NP[expl])/(S[to]\NP))/NP)/NP Bo days to|TO heal|S[b]\NP",
        ["took: subject to/heal, object days, indirect_object Bo", "heal: subject Bo"],
    ),
    "it took a time": (
        r"It|NP[expl] took|((S[dcl]\NP[expl])/(S[to]\NP))/NP days to|TO heal|S[b]\NP",
        ["took: subject to/heal, object days", "heal: "],
    ),
    "time as a second object": (
        r"Bo teaches|((S[dcl]\NP)/NP)/NP law this|D term",
        ["teaches: subject Bo, object law, oblique this term"],
    ),
    "term as an object": (
        "Bo coined|TV this|D term",
        ["coined: subject Bo, object this term"],
    ),
    "time as a true object": (
        "Bo enjoyed|TV last|A summer",
        ["enjoyed: subject Bo, object last summer"],
    ),
    "time at the end of a compound": (
        "Bo studies|TV law|NN|A next|A term",
        ["studies: subject Bo, object law, oblique next term"],
    ),
    "date after a passive": (
        r"Bo was|WAS born|(S[pss]\NP)/NP 25|A March|A 1961",
        ["born passive: object Bo, oblique 25 March 1961"],
    ),
    "adverbial relative": (
        r"the|D day that|(NP\NP)/S[dcl] Bo left|IV",
        ["left: subject Bo, oblique the day"],
    ),
    "clause of a noun": (
        r"the|D fact that|(NP\NP)/S[dcl] Bo left|IV",
        ["left: subject Bo"],
    ),
    "idiom": (r"In|(S/S)/(S[adj]\NP) short|S[adj]\NP , Bo won|IV", ["won: subject Bo"]),
    "adjective after a subordinator": (
        r"Though|(S/S)/(S[adj]\NP) short|S[adj]\NP , Bo won|IV",
        ["short: subject Bo", "won: subject Bo, oblique Though/short"],
    ),
    "coordinated prepositions": (
        "Bo sails|IV with|VPREP or|conj without|VPREP maps",
        ["sails: subject Bo, oblique with/maps, oblique without/maps"],
    ),
    "participle as a preposition": (
        r"Rents rose|IV compared|((S\NP)\(S\NP))/PP to|PP/NP wages",
        ["rose: subject Rents, oblique compared/wages"],
    ),
    "owner of a gerund": (
        r"Bo 's|(NP/NP)\NP selling|(S[ng]\NP)/NP boats hurt|TV Al",
        ["selling: subject Bo, object boats", "hurt: subject Bo 's selling boats, object Al"],
    ),
    "pronoun that owns a gerund": (
        r"His|NP/NP selling|(S[ng]\NP)/NP boats hurt|TV Al",
        ["selling: subject His, object boats", "hurt: subject His selling boats, object Al"],
    ),
    "shared determiner": (
        "No|D cats or|conj dogs came|IV",
        ["came: subject No cats, subject No cats or dogs"],
    ),
    "may or may not": (r"Bo may|WILL or|conj may|WILL not|ADV go|S[b]\NP", ["go: subject Bo"]),
}

# The lemma, phrase, modal, particle, adverbs and auxiliaries of each sentence's only frame.
PARTS = {
    r"Bo must|WILL not|ADV turn|(S[b]\NP)/NP down|ADV jobs": "turn down|turn down|must|down||must",
    "Bo turned|TV it|PRP|NP down|RB|ADV": "turn down|turned||down||",
    r"Bo almost|(S\NP)/(S\NP) won|IV today|ADV": "win|won|||almost|",
    r"Bo 'd|(S[dcl]\NP)/(S[pt]\NP) never|ADV flown|S[pt]\NP": "fly|flown|||never|'d",
    r"Bo ought|(S[dcl]\NP)/(S[to]\NP) to|TO go|S[b]\NP": "go|go|ought|||ought to",
    "Bo is|TV a|D former|A judge": "judge|a former judge||||is",
    r"Tea is|IS too|(S[adj]\NP)/(S[adj]\NP) hot|S[adj]\NP": "hot|too hot|||too|is",
    "Bo tracks|NNS|TV deer": "track|tracks||||",
}


def describe(frame, words):
    arguments = (
        f"{a.role} {'' if a.marker is None else words[a.marker] + '/'}"
        + " ".join(words[a.start : a.end])
        for a in frame.arguments
    )
    flags = " negated" * frame.negated + " passive" * frame.passive
    return f"{words[frame.word]}{flags}: {', '.join(arguments)}"


@pytest.mark.parametrize("name", CASES)
def test_construction(name):
    text, expected = CASES[name]
    parse = analysis(text)
    assert [describe(frame, parse.words) for frame in frames(parse)] == expected


@pytest.mark.parametrize("text", PARTS)
def test_the_parts_of_a_predicate(text):
    parse = analysis(text)
    [frame] = frames(parse)
    phrase = range(frame.start, frame.end)
    parts = phrase, [frame.modal], [frame.particle], frame.adverbs, frame.auxiliaries
    spelt = [" ".join(parse.words[i] for i in part if i is not None) for part in parts]
    assert "|".join([frame.lemma, *spelt]) == PARTS[text]


def test_an_argument_is_as_likely_as_its_weakest_link():
    parse = analysis(r"Moss feeds|(S[dcl]\NP)/PP on|PP/NP rain")
    deps = [dep._replace(probability=p) for dep, p in zip(parse.deps, (0.9, 0.6, 0.8), strict=True)]
    [frame] = frames(parse._replace(deps=deps))
    assert [(a.word, a.probability) for a in frame.arguments] == [(0, 0.9), (3, 0.6)]


def test_any_word_may_have_any_category():
    tokens = [token.split("|") for text, _ in CASES.values() for token in text.split()]
    words = [token[0] for token in tokens] + ["&", "'s", "no", ":", '"', "there"]
    texts = [SHORT.get(token[-1], token[-1]) for token in tokens if token[1:]]
    categories = [Category.parse(text) for text in [*texts, *["NP", "N", ","] * 20, "X/Y"]]
    rng = random.Random(0)
    arguments = 0
    for _ in range(400):
        trees, length = [], 0
        while length < 10:
            tree = leaf(rng.choice(categories), rng.choice(words))
            if trees and not combine(trees[-1].category, tree.category) and rng.random() < 0.9:
                continue
            while trees and (results := combine(trees[-1].category, tree.category)):
                rule, category = rng.choice(results)
                tree = Tree(category, rule, (trees.pop(), tree))
            trees.append(tree)
            length += 1
        parse = Analysis.from_tree(fragments(trees))
        assert all(gr.head != gr.dependent for gr in grammatical_relations(parse))
        for frame in frames(parse):
            arguments += len(frame.arguments)
            for argument in frame.arguments:
                assert 0 <= argument.start <= argument.word < argument.end <= len(parse.words)
                assert not argument.start <= frame.word < argument.end
    assert arguments > 100
