"""The English words that a category alone does not tell apart. All are in lower case."""


def _words(text: str) -> frozenset[str]:
    """The words, and their forms with stray spaces at an apostrophe, as in *didn 't*."""
    marks = ("'", " '", "' ", " ' ")
    return frozenset(word.replace("'", mark).strip() for word in text.split() for mark in marks)


BE = _words("be am is are was were been being 's 're 'm s re m ai art isn aren wasn weren ain")
GET = _words("get gets got gotten getting")
MODALS = _words(
    "can ca cannot could may might must shall sha should will wo would 'll 'd ll d need dare "
    "couldn mightn mustn needn shan shouldn won wouldn"
)
# Forms like *didn* are what other tokenizers make of *didn 't*.
AUXILIARIES = (
    BE | MODALS | _words("have has had having 've ve do does did haven hasn hadn don doesn didn")
)
INFINITIVAL = _words("to na ta")  # spaCy splits *gonna* and *gotta*.
COMPLEMENTIZERS = _words("that whether if for")
COORDINATORS = _words("and or but nor yet plus &")
CORRELATIVES = _words("both either neither")
NEGATIONS = _words("not n't nt never neither nor")
NEGATED_THROUGH = _words("always even ever quite really yet")
FOCUSING = _words("only just merely")  # *Not only* denies nothing.
REJECTING = _words("instead rather not")  # In a conjunction, these deny the conjunct that follows.
POSSESSIVES = _words("'s ' s")
DETERMINERS = _words(
    "a an the this that these those each every some any no all another "
    "my your his her its our their what which whose whatever whichever"
)
WH_WORDS = _words("what who whom which whatever whoever whichever how why where when")
RELATIVE_ADVERBS = _words("where when")
PARTICLES = _words("up down out off over away back around in on")
PARTITIVES = _words(
    "all any both each either few half many more most much neither none one several some"
)
# These open a preposition of two words, like *because of*, and carry its meaning.
PREPOSITION_OPENERS = _words(
    "according ahead along apart aside because due instead next out prior rather regardless thanks"
)

# Verbs whose noun phrase describes their subject.
LINKING = BE | _words(
    "become becomes became becoming remain remains remained remaining seem seems seemed seeming"
)
# Verbs whose second noun phrase describes their first.
NAMING = _words(
    "appoint appoints appointed appointing call calls called calling consider considers "
    "considered considering crown crowns crowned crowning declare declares declared declaring "
    "deem deems deemed deeming designate designates designated designating dub dubs dubbed "
    "dubbing elect elects elected electing label labels labeled labelled labeling labelling "
    "make makes made making name names named naming term terms termed terming "
    "entitled nicknamed renamed titled"
)
TIMES = _words(
    "monday tuesday wednesday thursday friday saturday sunday january february march april may "
    "june july august september october november december today tomorrow tonight yesterday noon "
    "midnight dawn dusk morning afternoon evening night day days week weeks weekend month months "
    "year years spring summer autumn fall winter hour hours minute minutes time times"
)
# After a passive, *by* with one of these gives a time, an amount or a manner, and no agent.
NOT_AGENTS = TIMES | _words(
    "now then end % percent half far accident chance default hand means mistake way"
)
