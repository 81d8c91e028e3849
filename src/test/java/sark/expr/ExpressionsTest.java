package sark.expr;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sark.io.InputException;

class ExpressionsTest {
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            -x^2; -9
            -2^2; -4
            2^3^2; 512
            2**3**2; 512
            1/2; 0.5
            2^-x; 0.125
            2^-x*4; 0.5
            2^-1^2; 0.5
            12/x/2; 2
            12/-x*2; -8
            1-x-1; -3
            x -1; 2
            - -x; 3
            2*-x^2; -18
            010 + .5 + 1. + 1.0D-01 + 1e2; 111.6
            4294967296*4294967296/2^64; 1
            −x · 2 × π/pi; -6
            sqrt(x + 1)^3; 8
            -abs(x)^2; -9
            log(e^x) + ln(1); 3
            max(1, min(x, 2)); 2
            4*atan2(x, x)/pi; 1
            pi*x*(besselj(4, x)*bessely(3, x) + besselj(-3, x)*bessely(4, x)); 2
            mod(-1, x) + sign(-x) + sign(x - 3); 1
            if(x < 3, 1, 2); 2
            if(x <= 3, 1, 2); 1
            if(x - 3, 1, 2); 2
            1 < x < 2; 0
            2 < x < 4 <= 4; 1
            (1 < x) < 2; 1
            x > 4 && x > 5 || x == 3; 1
            x != 3 || x >= 4; 0
            if(x > 0, 1, sqrt(-x)); 1
            """)
    void meansWhatAMathematicianMeans(String text, double atThree) {
        assertEquals(atThree, atThree(text), 1e-13);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            2x | 2 | expected an operator
            2*(x + 1 | 3 | never closed
            x + 1) | 6 | never opened
            x + | 4 | expected a number
            `` | 1 | expected a number
            x + * 2 | 5 | expected a number
            1 + sine(x) | 5 | did you mean "sin"
            1 + y | 5 | unknown name "y"
            sin + 1 | 1 | needs its argument
            max(x) | 1 | takes 2 arguments
            1 + besselj(x, 0) | 5 | first argument is its order
            bessely(0.5, x) | 1 | whole number
            max(x, ) | 8 | expected a number
            sin() | 5 | expected a number
            2(x) | 2 | write *
            sin(x)(x) | 7 | write *
            x(2) | 1 | is no function
            0,5 | 2 | decimals take a point
            (0,5)*x | 4 | decimals take a point
            x + 1/0 | 6 | finite
            1e999 | 1 | finite
            x = 1 | 3 | expected an operator
            x; 1 | 2 | expected an operator
            "x" | 1 | expected a number
            System.exit(1) | 7 | expected an operator
            """)
    void errorsPointAtTheColumn(String text, int column, String cause) {
        String[] lines = assertThrows(InputException.class, () -> atThree(text))
                .getMessage()
                .split("\n");
        assertTrue(lines[0].startsWith("column " + column + ": ") && lines[0].contains(cause), lines[0]);
        assertEquals(lines[1].length() - text.length() + column, lines[2].length());
    }

    @Test
    void deepNestingNeedsNoStackAndLengthIsLimited() {
        assertEquals(3, atThree("(".repeat(9000) + "x" + ")".repeat(9000)));
        assertEquals(3, atThree("abs(".repeat(3900) + "x" + ")".repeat(3900)));
        assertThrows(InputException.class, () -> atThree("x+".repeat(10_000) + "x"));
    }

    private static double atThree(String text) {
        return Formula.of(List.of(Expressions.parse(text, "x")), List.of(Expr.position(0)))
                .evaluate(3.0)[0];
    }
}
