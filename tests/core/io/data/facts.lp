% ranges, pools, tuples, strings and a rule
node(0..n-1). vtx(tip; "Rückseite"). vertex((1,a)).
edge(0,1;1,2). %* edge(0,2). *%
link(2, (tip;"Rückseite")).
edge(tip, (1, a)).
root(0).
near(X,Y) :- edge(X,Y).
#const n=3.
#const k=1.
#show near/2.
