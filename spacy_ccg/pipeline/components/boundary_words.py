"""The English words that tell whether a stop or a line break ends a sentence."""


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


# These come before what they qualify, so they do not end a sentence.
TITLES = _words(
    "Mr Mrs Ms Messrs Mme Mlle Dr Drs Prof Rev Fr Hon Pres Gov Sen Sens Rep Reps Gen Col Maj Capt "
    "Cmdr Lt Sgt Cpl Pvt Adm Supt Insp Det Atty Amb Mt Ft e.g E.g i.e I.e cf Cf viz vs v approx "
    "Approx Asst Brig Cdr Cllr Lieut Msgr Mx Profs Revd Rt Ste incl excl esp"
)
# These end one only before a word that usually starts one. So do initials and forms like "U.S."
ABBREVIATIONS = _words(
    "inc corp co ltd bros plc jr sr esq st ave blvd rd dept univ assn govt est etc al ibid ed eds "
    "jan feb apr jun jul aug sep sept oct nov dec tue tues thu thur thurs fri ft lb lbs oz hr hrs "
    "ala ariz calif colo conn fla ga kan ky md mich minn neb nev okla tenn va vt wis wyo sp spp "
    "acad assoc bldg cir cv depts dist hosp hwy inst intl mfg misc natl pty resp soc ssp subsp "
    "supp tbsp tsp var"
)
# These are abbreviations before a number, and may be ordinary words elsewhere.
BEFORE_NUMBERS = _words(
    "no nos fig figs eq eqs ref refs vol vols p pp ch chap sec sect art para ca c ext tel mar tab "
    "app apt arts cl div eqn ex exh max min op par paras pg pt pts reg regs rm sched secs ser stat "
    "subsec suppl thm ver"
)
# These are abbreviations before a word in lower case, as is any word with no vowel.
BEFORE_LOWER_CASE = BEFORE_NUMBERS - _words("no art arts app tab") | _words(
    "abbr abbrev acct addr adj admin adv agric alt amt anon appt attn aux avg biol chem comm conc "
    "cont dia diam dir doz elev eng env equip equiv exec fam gal gen illus inj lat lit mol obs "
    "orig pharm pop prec prelim prep prev prof prop pub qty rec req rev sci sept sol subj syn temp "
    "trans transl vet viz yr yrs"
)
# A capital after one of these is a label, as in "vitamin D", and not someone's initial.
LABELLED = _words(
    "addendum annex answer appendix article attachment band block box building category chapter "
    "class clause column company concourse condition division drive exhibit factor fig figure "
    "form formula gate generation grade group hall hepatitis influenza item kinase letter level "
    "line list method mode model note option panel paragraph part party phase plan platform point "
    "product protein room route row sample scenario schedule section sector series side site size "
    "stage step strain subsection table team terminal tier track type unit variant version "
    "vitamin vitamins ward wing zone degrees"
)
STARTERS = _words(
    "A An The This That These Those There Here I You He She It We They My Your His Her Its Our "
    "Their What Which Who When Where Why How And But Or So Yet If As Although Though While Because "
    "Since After Before However Then Now Thus Also Still Meanwhile In On At For From With By To Of "
    "Some Many Most All Both Each No Not One Such Do Does Did Is Are Was Were Can Please Thanks Let"
)
# These are seldom surnames, though they may go on a name, as in "the U.S. Supreme Court".
NOT_SURNAMES = STARTERS | _words(
    "About According Afterwards Again Almost Among Another Any Anyone Anything Between Could "
    "Despite During Either Even Every Everybody Everyone Everything Few Furthermore Had Has Have "
    "Hence Instead Just Later Maybe Moreover Much Neither Never Nevertheless Next Nobody None "
    "Nothing Often Once Only Other Others Otherwise People Perhaps See Several Should Someone "
    "Something Sometimes Thank Therefore Three Today Two Under Unless Unlike Until Whether Within "
    "Without Would Yes Yesterday"
)
# Nor are words with these endings.
NOT_SURNAME_ENDINGS = tuple(
    _words(
        "tion tions sion sions ments ity ities ness ism isms ists ances ences ures ally ately "
        "ently ously fully ients dents ups"
    )
)
# A line that ends in one of these goes on.
UNFINISHED = _words(
    "a an the of to in on at for from with by as and or but that than is are was were be has have"
)
