// FlatZinc, as the MiniZinc compiler writes it. As in Model.g4, one token decides each choice.
grammar FlatZinc;

tokens { PLAIN_ARRAY }  // see Dzn.g4

file : (predicate | declaration | constraint)* solve EOF ;

predicate : 'predicate' ~';'* ';' ;
declaration : ('array' '[' value ']' 'of')? type ':' NAME annotation* ('=' value)? ';' ;
type : variable='var'? (isSet='set' 'of')? (base=('bool' | 'int' | 'float') | domain) ;
domain : number '..' number | set ;
constraint : 'constraint' NAME '(' values ')' annotation* ';' ;
solve : 'solve' annotation* ('satisfy' | goal=('minimize' | 'maximize') value) ';' ;
annotation : '::' value ;

values : (value (',' value)*)? ;
value
    : number ('..' number)?
    | NAME ('[' INTEGER ']' | '(' values ')')?
    | 'true' | 'false' | STRING | PLAIN_ARRAY | '[' values ']' | set
    ;
set : '{' values '}' ;
number : INTEGER | FLOAT ;

NAME : [A-Za-z_] [A-Za-z0-9_]* ;
INTEGER : '-'? ([0-9]+ | '0x' [0-9A-Fa-f]+ | '0o' [0-7]+) ;
FLOAT : '-'? [0-9]+ ('.' [0-9]+ EXPONENT? | EXPONENT) ;
fragment EXPONENT : [eE] [+-]? [0-9]+ ;
STRING : '"' (~["\\\n] | '\\' ~[\n])* '"' ;

SPACE : [ \t\n\f]+ -> skip ;
LINE_COMMENT : '%' ~[\n]* -> skip ;
STRAY : . ;
