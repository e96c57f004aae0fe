% Checks the ccg/2 terms of a file by unification. `report` prints each fault, and then a count.
:- op(601, xfx, (/)).
:- op(601, xfx, (\)).
:- multifile ccg/2.

report :-
    forall((ccg(N, Tree), fault(Tree, Fault)), format("~w: ~q~n", [N, Fault])),
    aggregate_all(count, ccg(_, _), Count),
    format("~d checked~n", [Count]).

fault(Tree, misfit) :- \+ fits(Tree, _).
% A variable is right only where the derivation settles nothing.
fault(Tree, open_feature) :-
    copy_term(Tree, Copy), once(fits(Copy, _)), Copy \=@= Tree.
fault(Tree, bare_s) :- once((node(Tree, Node), arg(1, Node, Category), has_bare_s(Category))).

node(Tree, Tree).
node(Tree, Node) :- child(Tree, Child), node(Child, Node).

child(fragments(_, Trees), Child) :- !, member(Child, Trees).
child(Tree, Child) :-
    Tree =.. [Rule, _ | Arguments], Rule \== t,
    member(Child, Arguments), compound(Child), \+ functor(Child, :, 2), \+ sides(Child, _, _).

sides(X/Y, X, Y).
sides(X\Y, X, Y).

has_bare_s(s).
has_bare_s(Category) :- sides(Category, X, Y), (has_bare_s(X) ; has_bare_s(Y)).

% Boxer compares the features of s alone.
plain(s:Feature, s:Feature) :- !.
plain(Atom:_, Atom) :- !.
plain(X/Y, A/B) :- !, plain(X, A), plain(Y, B).
plain(X\Y, A\B) :- !, plain(X, A), plain(Y, B).
plain(Atom, Atom).

fits(Tree, Category) :-
    Tree =.. [Rule, Written | Arguments], plain(Written, Category),
    once(step(Rule, Category, Arguments)).

step(t, _, [_, _, _, _, _]).
step(fragments, frag, [Trees]) :- maplist(fits, Trees, _).
step(lx, _, [Source, Child]) :- plain(Source, X), fits(Child, X).
step(tr, Raised, [Child]) :- fits(Child, X), member(Raised, [T/(T\X), T\(T/X)]).
step(conj, X\X, [Conjunct, Left, Right]) :-
    plain(Conjunct, X), fits(Left, Mark), (Mark == conj ; punctuation(Mark)), fits(Right, X).
step(Rule, Result, [Left, Right]) :- fits(Left, L), fits(Right, R), binary(Rule, L, R, Result).
step(Rule, Result, [Degree, Left, Right]) :-
    integer(Degree), Degree > 1, atom_concat(g, Simple, Rule),
    fits(Left, L), fits(Right, R), composes(Simple, Degree, L, R, Result).

binary(fa, X/Y, Y, X).
binary(ba, Y, X\Y, X).
binary(lp, Mark, X, X) :- punctuation(Mark).
binary(rp, X, Mark, X) :- punctuation(Mark).
binary(Rule, L, R, Result) :- composes(Rule, 1, L, R, Result).

composes(fc, Degree, X/Y, R, Result) :- passes(Degree, R, Y/Z, Result, X/Z).
composes(bc, Degree, L, X\Y, Result) :- passes(Degree, L, Y\Z, Result, X\Z).
composes(bxc, Degree, L, X\Y, Result) :- passes(Degree, L, Y/Z, Result, X/Z).

% Two categories have the same outer arguments, Degree - 1 of them, around these inner parts.
passes(1, A, A, B, B) :- !.
passes(Degree, A, InnerA, B, InnerB) :-
    member(A-B, [(X/Z)-(Y/Z), (X\Z)-(Y\Z)]),
    Less is Degree - 1, passes(Less, X, InnerA, Y, InnerB).

punctuation(Mark) :- memberchk(Mark, [period, comma, colon, semi, lrb, rrb, lqu, rqu]).
