"""The English words that a category alone does not tell apart. All are in lower case."""


def _words(text: str) -> frozenset[str]:
    """The words, and their forms with stray spaces at an apostrophe, as in *didn 't*."""
    marks = ("'", " '", "' ", " ' ")
    return frozenset(word.replace("'", mark).strip() for word in text.split() for mark in marks)


BE = _words("be am is are was were been being 's 're 'm s re m ai art isn aren wasn weren ain")
GET = _words("get gets got gotten getting")
MODALS = _words(
    "can ca cannot could may might must shall sha should will wo would 'll 'd ll d need dare ought "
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
POSSESSIVE_PRONOUNS = _words("my your his her its our their")
DETERMINERS = _words(
    "a an the this that these those each every some any no all another "
    "my your his her its our their what which whose whatever whichever"
)
WH_WORDS = _words("what who whom which whatever whoever whichever how why where when")
RELATIVE_ADVERBS = _words("where when why whence whereby wherein")
PARTICLES = _words("up down out off over away back around in on forth")
PARTITIVES = _words(
    "all any both each either few half many more most much neither none one several some"
)
# These open a preposition of two words, like *because of*, though they look like its modifier.
PREPOSITION_OPENERS = _words(
    "according ahead along apart aside because due instead next out prior rather regardless thanks"
)
# Only these words change what a category means. All others are read alike, and so faster.
FUNCTION_WORDS = frozenset[str]().union(
    AUXILIARIES, GET, INFINITIVAL, COMPLEMENTIZERS, COORDINATORS, POSSESSIVES, DETERMINERS, WH_WORDS
)
OPENING_MARKS = frozenset(["(", "[", "{", "“", "‘", "«", "``"])
CLOSING_MARKS = frozenset([")", "]", "}", "”", "»", "''"])
# These end a list and are no item of it. *On* and *forth* head *so on* and *so forth*.
LIST_ENDINGS = _words("etc etc. etcetera cetera on forth")
COUNTS = {"both": 2, "two": 2, "three": 3, "four": 4, "five": 5, "six": 6, "seven": 7}
PLACE_PREPOSITIONS = _words("in at near from of to outside")
# Before *last week*, these are more likely left behind by a relative clause than meant for it.
STRANDING = _words("to with for about at")
# With an adjective, these make an adverb: *in short*, *at first*, *for sure*.
IDIOM_PREPOSITIONS = _words("in at for of by on")
# Adjectives that comment on a whole sentence: *as usual*, *sure enough*, *worse still*.
COMMENTS = _words("usual sure worse worst better best important true")
# After these an infinitive picks its noun out, as in *the first man to fly*.
RANKS = _words("first second third last next only")
INDEFINITES = _words(
    "someone somebody something anyone anybody anything nobody nothing one ones people"
)

MONTHS = _words(
    "january february march april may june july august september october november december "
    "jan. feb. mar. apr. aug. sept. sep. oct. nov. dec."
)
DAYS = _words(
    "monday tuesday wednesday thursday friday saturday sunday today tomorrow tonight yesterday"
)
PARTS_OF_DAY = _words("noon midnight dawn dusk morning afternoon evening night")
PERIODS = PARTS_OF_DAY | _words(
    "day week weekend fortnight month year decade century semester spring summer autumn fall winter"
)
# These are times in *hired ten people this quarter*, but not in *defined this term*.
LOOSE_PERIODS = _words("term quarter season session period time hour minute moment")
TIMES = (
    MONTHS | DAYS | PERIODS | _words("days weeks months years hour hours minute minutes time times")
)
DEICTICS = _words("this that last next every each")
# After a passive, *by* with one of these gives a time, an amount or a manner, and no agent.
NOT_AGENTS = TIMES | _words(
    "now then end % percent half far accident chance default hand means mistake way"
)

# The rest are lemmas.

# Verbs whose noun phrase describes their subject.
LINKING = _words("be become remain seem")
# Verbs whose second noun phrase describes their first.
NAMING = _words(
    "appoint call consider crown declare deem designate dub elect label make name term "
    "entitle nickname rename title"
)
# Verbs that may follow the words that they report.
SAYING = _words(
    "acknowledge add admit advise agree allege announce answer argue ask assert assure beg believe "
    "caution claim command comment complain concede conclude confess confirm contend continue cry "
    "declare demand disclose emphasise emphasize estimate exclaim explain fear guess hope indicate "
    "inform insist joke maintain murmur mutter note observe order plead predict promise protest "
    "reason recall reckon remark remind repeat reply report respond retort reveal say scream shout "
    "snap state stress suggest suppose tell testify think tweet urge warn whisper wonder write yell"
)
# Those of them whose object is the hearer.
TELLING = _words("advise ask assure beg command inform order remind tell urge warn")
# Verbs whose object does what the gerund after *for*, *with* or *on* says.
JUDGING = _words(
    "admire applaud arrest assist blame charge cite commend compensate compliment condemn "
    "congratulate convict credit criticise criticize detain dismiss entrust excuse expel fault "
    "fine fire forgive help honor honour imprison indict interest involve jail mock pay penalise "
    "penalize praise prosecute punish rebuke reimburse reprimand reward sack scold sentence sue "
    "suspend task thank"
)
# Verbs whose object does what the gerund after *from*, *into* or *of* says.
STEERING = _words(
    "accuse acquit ban bar block bully coerce convict deter discourage disqualify dissuade exempt "
    "fool forbid force frighten hinder keep lure preclude pressure prevent prohibit protect "
    "restrain restrict save scare stop suspect talk trick"
)
# Verbs whose subject does not do what the gerund after their preposition says.
RELATING = _words("amount apply consist depend extend lead pertain refer relate result stem use")
# Verbs that take a time, a way or a reason as a true object.
TAKING_TIME = _words(
    "be become remain seem have take need want spend waste lose save give get find choose pick "
    "prefer like love hate enjoy dread remember recall forget know understand describe mark "
    "celebrate cover include plan name set define change show cite offer start begin end finish"
)
# *It* with these is empty before an infinitive, and the last object is what is spent.
COSTING = _words("take cost")
# The subject of these does what their object's infinitive says, as in *has the right to go*.
HOLDING = _words(
    "have make get reserve retain lose waive gain win earn take lack miss show express reach "
    "announce accept assume"
)
# The object of these does what its infinitive says, as in *hired a lawyer to draft it*.
ENLISTING = _words(
    "allow appoint ask assign authorise authorize cause choose create design direct dispatch elect "
    "employ enable encourage engage establish expect force form hire instruct invite name need pay "
    "permit pick recruit require select send train urge want"
)
# After *it is*, these describe the infinitive that follows them.
APPRAISALS = _words(
    "aim crime custom duty error goal honor honour idea intention job joy mistake obligation "
    "offence offense pity pleasure policy practice privilege relief responsibility right shame "
    "task time turn"
)
# Nouns whose infinitive says what they consist in.
ABSTRACTS = APPRAISALS | _words(
    "ability agreement ambition application attempt authority bid call campaign capacity chance "
    "choice commitment consent courage deal decision demand desire determination effort failure "
    "freedom hope inability incentive intent liberty licence license mandate means mission move "
    "need offer opportunity option order permission place plan pledge potential power pressure "
    "promise proposal reason refusal request requirement tendency threat vow way willingness wish"
)
# These stand for an adverb in a clause after them, as in *the reason he left*.
CIRCUMSTANCES = PERIODS | LOOSE_PERIODS | _words("date instant reason way manner place")
