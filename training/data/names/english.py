"""The English words that tell where a name ends and what it names. All are in lower case."""


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


def plain(word: str) -> str:
    """The form in which a word is listed here."""
    return word.lower().replace("’", "'").rstrip(".") or word


TITLES = _words(
    "mr mrs ms miss mister messrs mme mlle madam madame monsieur sir dame dr doctor prof professor "
    "rev reverend fr hon honorable honourable pres president vice gov governor sen senator rep "
    "representative congressman congresswoman minister secretary chancellor premier mayor "
    "ambassador chairman chairwoman commissioner councillor cllr director ceo pm mp attorney gen "
    "general col colonel maj capt captain cmdr commander lt lieutenant sgt sergeant cpl corporal "
    "adm admiral officer detective inspector agent coach chief archbishop rabbi pastor ayatollah "
    "emperor empress princess uncle aunt auntie"
)
# These are titles when they open a longer name, and may be names otherwise.
TITLES_OR_NAMES = _words(
    "king queen prince duke duchess earl lord lady baron count pope bishop cardinal judge justice "
    "major marshal sheikh imam father brother sister"
)
# Corpora mark these as people, but they name nobody.
ROLES = _words(
    "mom mum mommy mummy mama mother dad daddy papa grandma grandpa granny borrower borrowers "
    "lender lenders guarantor trustee i me my you your he him his she her we they them"
)
# Alone, these only refer back to a body or a place.
GENERIC_NOUNS = _words(
    "bank issuer company corporation committee commission board council department agency office "
    "court government administration university college school institute center centre museum "
    "foundation association society club party state city county commonwealth"
)
COMPANY_SUFFIXES = _words("inc corp co ltd llc llp lp l.p plc n.a s.a gmbh limited incorporated")
PERSONAL_SUFFIXES = _words("jr sr ii iii iv")
PARTICLES = _words("al el bin ibn de del della der den di da du la le van von")
CONNECTIVES = PARTICLES | _words("of for and the on in at to a an & - 's '")
POSSESSIVES = _words("'s '")
DIRECTIONS = _words(
    "north south east west northern southern eastern western central northeast northwest "
    "southeast southwest northeastern northwestern southeastern southwestern greater downtown"
)
# A place whose name ends in one of these has no government.
LANDMARKS = _words(
    "river lake sea ocean bay gulf mountain mountains valley desert canyon peninsula coast basin "
    "street st avenue ave road rd boulevard blvd highway lane square bridge tower building hall "
    "house palace castle stadium arena center centre airport station museum gallery theatre "
    "theater church cathedral temple mosque abbey library garden gardens mall zoo observatory"
)
LANDMARK_OPENINGS = _words("mount mt lake river gulf")
DIVISIONS = _words("county city province state republic kingdom township district prefecture")
# Whether one of these is a place or a business depends on what is said of it.
BUSINESSES = _words(
    "hotel inn restaurant cafe café bar grill grille pub casino resort club store shop bank "
    "company hospital university college school academy"
)
CALENDAR = _words(
    "monday tuesday wednesday thursday friday saturday sunday mondays tuesdays wednesdays "
    "thursdays fridays saturdays sundays mon tue tues wed thu thur thurs fri january february "
    "march april may june july august september october november december jan feb mar apr jun jul "
    "aug sep sept oct nov dec am pm a.m p.m"
)
# A capital after one of these may only open a sentence.
OPENERS = _words(""". ... ! ? : " “ ( [ * - -- – — >""")
# Capitals that do not suggest a name.
ALWAYS_CAPITALISED = _words("i rt ok tv lol omg")

_PEOPLES = _words(
    "afghan african albanian algerian american arab arabic argentine argentinian armenian asian "
    "aussie australian austrian bangladeshi belgian bolivian bosnian brazilian brit british briton "
    "bulgarian burmese californian cambodian canadian chilean chinese colombian croatian cuban "
    "czech danish dutch egyptian english estonian ethiopian european filipino finnish french "
    "german greek haitian hawaiian hebrew hispanic hungarian icelandic indian indonesian iranian "
    "iraqi irish israeli italian jamaican japanese jordanian kenyan korean kurd kurdish kuwaiti "
    "latin latvian lebanese liberian libyan lithuanian malaysian mexican moroccan nepalese "
    "nigerian norwegian pakistani palestinian persian peruvian polish portuguese romanian russian "
    "rwandan saudi scot scottish serb serbian slovak somali soviet spanish sudanese swedish swiss "
    "syrian taiwanese texan thai tibetan tunisian turk turkish ugandan ukrainian venezuelan "
    "vietnamese welsh yemeni buddhist catholic hindu islamic jew jewish muslim protestant shiite "
    "sunni"
)
# Nationalities, languages and faiths, which some corpora mark as the place or the group.
PEOPLES = _PEOPLES | {f"{people}s" for people in _PEOPLES}
