// Data files in MiniZinc's .dzn format. As in Model.g4, one token decides each choice.
grammar Dzn;

// An array literal of nothing but simple values. src/syntax/plain_array.cpp scans it as one
// token, because a token and a tree for each element would take most of the loading time.
tokens { PLAIN_ARRAY }

dataFile : assignment? (';' assignment?)* EOF ;
assignment : NAME '=' expression ;

expression : operand (infix operand)* | local ;
operand : prefix* primary suffix* ;

infix
    : '<->' | '->' | '<-' | '\\/' | 'xor' | '/\\'
    | '=' | '==' | '!=' | '<' | '<=' | '>' | '>=' | 'in' | 'subset' | 'superset'
    | 'union' | 'diff' | 'symdiff' | 'intersect' | '..' | '<..' | '..<' | '<..<'
    | '+' | '-' | '*' | '/' | 'div' | 'mod' | '^' | '++'
    ;
prefix : 'not' | '-' | '+' ;
suffix : '[' arguments ']' | '.' (NAME | INTEGER) ;

primary
    : INTEGER | FLOAT | STRING | 'true' | 'false' | '<>' | PLAIN_ARRAY
    | (NAME | '_') call?
    | tuple | list | set | matrix | conditional
    ;
call : '(' arguments? ')' ('(' expression ')')? ;  // the second form is `sum(i in 1..3)(i)`
arguments : argument (',' argument?)* ;
argument : expression ('where' expression)? ;
tuple : '(' entries ')' ;  // a record, if its entries have labels
list : '[' (entries ('|' arguments)?)? ']' ;
set : '{' (entries ('|' arguments)?)? '}' ;
entries : entry (',' entry?)* ;
entry : expression (':' expression)? ;
matrix : '[|' expression? ((',' | ':' | '|') expression?)* '|]' ;
conditional : 'if' expression 'then' expression ('elseif' expression 'then' expression)* 'else' expression 'endif' ;
local : 'let' '{' localItem ((';' | ',') localItem?)* '}' 'in' expression ;
localItem : localType ':' NAME '=' expression ;
localType : ~(':' | ';' | ',' | '}')  ~':'* ;

NAME : '_'? [A-Za-z] [A-Za-z0-9_]* | '\'' ~['\n]+ '\'' ;
INTEGER : [0-9]+ | '0' [xX] [0-9A-Fa-f]+ | '0o' [0-7]+ | '0b' [01]+ ;
FLOAT
    : [0-9]+ ('.' [0-9]+ EXPONENT? | EXPONENT)
    | '0' [xX] [0-9A-Fa-f]* '.'? [0-9A-Fa-f]* [pP] [+-]? [0-9]+
    ;
fragment EXPONENT : [eE] [+-]? [0-9]+ ;
STRING : '"' (~["\\\n] | '\\' ~[\n])* '"' ;

// The lines that end a printed solution, so that one reads back as data.
SOLUTION_END : ('----------' | '==========') -> skip ;
SPACE : ([ \t\n\f] | '\u00C2\u00A0' | '\u00E2\u0080\u00AF' | '\u00EF\u00BB\u00BF')+ -> skip ;
LINE_COMMENT : '%' ~[\n]* -> skip ;
BLOCK_COMMENT : '/*' .*? '*/' -> skip ;
UNCLOSED_COMMENT : '/*' ;
STRAY : . ;
