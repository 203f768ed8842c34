// The model language.
//
// Every decision here needs one token of lookahead, so the generated parser never builds a
// prediction automaton, which would cost more than solving a puzzle does. That is why operators
// form a flat chain (src/syntax/operators.cpp holds their precedence) and why patterns, types and
// iterators are parsed as expressions and told apart afterwards.
grammar Model;

// A `..` with nothing after it, as in `a[1, ..]`. src/syntax/model_lexer.hpp looks ahead for that.
tokens { OPEN_END }

model : block EOF ;
loneExpression : expression EOF ;

block : statement* ;

statement
    : importStatement | declaration | enumStatement | letStatement | foreachStatement
    | ifStatement | definition | returnStatement | solveStatement | showStatement
    | outputStatement | expressionStatement | ';'
    ;

importStatement : 'import' (NAME | STRING) ';' ;
declaration : keyword=('param' | 'var') declarator (',' declarator)* '::' type ('=' expression)? ';' ;
declarator : NAME ('[' expressions ']')? ;
type : expression (NAME expression)? ;  // `set of int`; these words are not reserved
enumStatement : 'enum' NAME ('=' '{' ((NAME | STRING) (',' (NAME | STRING))*)? '}')? ';' ;
letStatement : 'let' expression '=' expression ';' ;
foreachStatement : 'foreach' '(' iterators ')' block 'end' ;
ifStatement : 'if' expression 'then' block ('elseif' expression 'then' block)* ('else' block)? 'end' ;
definition
    : keyword=('pred' | 'func') NAME ('(' expressions? ')')? ('=' expression ';' | '=>' block 'end')
    ;
returnStatement : 'return' expression? ';' ;
solveStatement : 'solve' expressions? ';' ;
showStatement : 'show' NAME (',' NAME)* ';' ;
outputStatement : 'output' block 'end' ;
expressionStatement : expression (';' | ':=' expression ';' | '=>' block 'end') ;  // `draw => ... end`

iterators : iterator (',' iterator)* ;
iterator : expression ('=' expression)? ;

expressions : expression (',' expression)* ;
expression : operand (infix operand)* ;
operand : prefix* primary suffix* ;

infix
    : '#<=>' | '#=>' | '#\\/' | '#^' | '#/\\' | 'or' | 'and'
    | '#=' | '#!=' | '#<' | '#=<' | '#<=' | '#>' | '#>=' | '::' | 'notin'
    | '==' | '!=' | '<' | '<=' | '=<' | '>' | '>=' | 'in'
    | '++' | '..' | '+' | '-' | '*' | '/' | 'div' | 'mod' | '//' | 'rem' | '**'
    ;
prefix : '#~' | 'not' | '-' | '+' ;
suffix : '[' subscript (',' subscript)* ']' | '.' NAME arguments? ;
subscript : OPEN_END | '..' expression | expression OPEN_END? ;
arguments : '(' expressions? ')' ;

primary
    : INTEGER | FLOAT | STRING | 'true' | 'false' | '_'
    | NAME arguments?
    | '(' expressions ')'
    | list | set | matrix
    ;
list : '[' (expression (':' iterators | (',' expression?)* (bar='|' expression)?))? ']' ;
set : '{' (expression (':' iterators | (',' expression?)*))? '}' ;
matrix : '[|' expression? ((',' | '|') expression?)* '|]' ;

NAME : [A-Za-z_] [A-Za-z0-9_]* | '\'' ~['\n]+ '\'' ;
INTEGER : [0-9]+ | '0x' [0-9A-Fa-f]+ | '0o' [0-7]+ ;
FLOAT : [0-9]+ ('.' [0-9]+ EXPONENT? | EXPONENT) ;
fragment EXPONENT : [eE] [+-]? [0-9]+ ;
STRING : '"' (~["\\\n] | '\\' ~[\n])* '"' ;

// The lexer reads UTF-8 bytes: these are the no-break spaces and the byte-order mark.
SPACE : ([ \t\n\f] | '\u00C2\u00A0' | '\u00E2\u0080\u00AF' | '\u00EF\u00BB\u00BF')+ -> skip ;
LINE_COMMENT : '%' ~[\n]* -> skip ;
BLOCK_COMMENT : '/*' .*? '*/' -> skip ;
UNCLOSED_COMMENT : '/*' ;
STRAY : '/\\' | . ;
