package org.ppib.theorems;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.regex.Pattern;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/** Turns a property round: it passes only by failing, with a message in which the pattern is found. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
@AddLifecycleHook(MustFail.Hook.class)
@interface MustFail {
    String value();

    final class Hook implements AroundPropertyHook {
        @Override
        public PropertyExecutionResult aroundProperty(PropertyLifecycleContext context, PropertyExecutor property) {
            String expected =
                    context.findAnnotation(MustFail.class).orElseThrow().value();
            PropertyExecutionResult result = property.execute();
            String message = result.throwable().map(Throwable::getMessage).orElse("no failure");
            return Pattern.compile(expected, Pattern.DOTALL).matcher(message).find()
                    ? result.mapToSuccessful()
                    : result.mapToFailed("expected a failure like \"" + expected + "\", but got: " + message);
        }

        /** Outside jqwik's own hook for coverage, so that it sees those failures too. */
        @Override
        public int aroundPropertyProximity() {
            return -95;
        }
    }
}
