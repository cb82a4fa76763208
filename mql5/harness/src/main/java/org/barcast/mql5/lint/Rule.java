package org.barcast.mql5.lint;

/** What MetaEditor rejects, or is not documented to accept. A number is the compiler's error code. */
public enum Rule {
    NOT_ASCII("write only ASCII"),
    ARROW("write p.f() for a pointer too"),
    POINTER_TO_NON_CLASS("only class objects have pointers (253)"),
    POINTER_TO_POINTER("there are no pointers to pointers (250)"),
    POINTER_ARITHMETIC("a pointer is a handle, with no arithmetic"),
    METHOD_POINTER("there are no pointers to methods (386)"),
    NEW_NON_CLASS("new makes one class object"),
    THIS_AS_POINTER("this is a reference; write GetPointer(this)"),
    REFERENCE_OUTSIDE_PARAMETER("only a parameter can be a reference (229)"),
    PASSED_BY_VALUE("pass structures, objects and arrays by reference (293, 294)"),
    TEMPORARY_AS_REFERENCE("a reference parameter needs a variable (200)"),
    ARRAY_AS_VALUE("an array cannot be assigned or returned; use ArrayCopy"),
    OBJECT_RETURNED("returning an object needs a copy constructor (373)"),
    VIRTUAL_IN_STRUCT("a structure has no virtual methods"),
    MIXED_INHERITANCE("a structure and a class cannot inherit from each other"),
    MULTIPLE_INHERITANCE("a type has at most one base"),
    METHOD_HIDING("this hides the base's overloads of that name"),
    STRUCT_CAST("a structure cannot be cast; use a union"),
    UNION_MEMBER("a union holds only simple types"),
    ENUM_FORM("an enumeration needs a name, and has no class or base type"),
    MEMBER_INITIALIZER("initialise a member in the constructor, and a static one at global scope"),
    STATIC_MEMBER_UNDEFINED("define a static member at global scope (370)"),
    TYPEDEF("typedef is only for function pointers"),
    TEMPLATE_FORM("templates take only plain typename parameters and cannot be specialised"),
    VIRTUAL_TEMPLATE("a template cannot be virtual (365)"),
    VARIADIC("a program cannot declare variable arguments"),
    DECLARATION_IN_CONDITION("declare the variable before the condition"),
    CPP_WORD("this word belongs to C++"),
    CPP_SYNTAX("this form belongs to C++"),
    DIRECTIVE("this directive is not documented"),
    CONTINUED_DIRECTIVE("only #define is documented to go on after a backslash; shorten the line"),
    MACRO_PARAMETERS("a macro takes at most 8 parameters"),
    COMPILER_SWITCH("the harness must run the code that the terminal runs"),
    PROPERTY_IN_INCLUDE("#property is ignored in an included file"),
    UNKNOWN_PROPERTY("the Reference lists no such #property"),
    DEFAULT_ARGUMENT("a default is a literal or a constant, and only trailing parameters have one (277, 278)"),
    NO_DEFAULT_CONSTRUCTOR("an array of objects needs a constructor with no parameters at all (328)"),
    ASSIGNMENT_TO_RESULT("the result of an expression cannot be changed"),
    MISSING_RETURN("not every path returns a value; end the function with return"),
    LONG_IDENTIFIER("a name has at most 63 characters"),
    RESERVED_NAME("the language or a built-in owns this name"),
    CHAR_ARRAY("use uchar[]: since build 5100 char[] does not convert to it"),
    UNKNOWN_NAME("neither declared nor a built-in that the harness has; mql5/harness/README.md says how to add one"),
    UNKNOWN_OVERLOAD("no overload of this built-in takes that many arguments");

    private final String advice;

    Rule(String advice) {
        this.advice = advice;
    }

    String advice() {
        return advice;
    }
}
