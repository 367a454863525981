package org.ppib.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Public data sets, read as they are saved. */
@Tag("data")
class PublicTablesTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Titanic.csv | 32 | --x=Class --y=Survived --s=Sex --weight=Freq",
                "UCBAdmissions.csv | 24 | --x=Dept --y=Admit --s=Gender --weight=Freq",
                "adult.data | 32561 | --x=d --y=o --s=j --columns=a,b,c,d,e,f,g,h,i,j,k,l,m,n,o",
                "adult.test | 16281 | --x=d --y=o --s=j --columns=a,b,c,d,e,f,g,h,i,j,k,l,m,n,o",
                "bank.csv | 4521 | --x=job --y=y --s=default",
                "credit-default.csv | 30000 | --x=X3 --y=Y --s=X2",
                "drug_consumption.data | 1885 | --x=Age --y=Cannabis --s=Gender",
                "dutch_census_2001.arff | 60420 | --x=age --y=occupation --s=sex",
                "german.data | 1000 | --x=a --y=u --s=t --columns=a,b,c,d,e,f,g,h,i,j,k,l,m,n,o,p,q,r,s,t,u",
                "heart_failure_clinical_records_dataset.csv | 299 | --x=age --y=DEATH_EVENT --s=sex",
                "law_dataset.arff | 18692 | --x=decile3 --y=pass_bar --s=male",
                "student-por.csv | 649 | --x=Mjob --y=G3 --s=sex"
            })
    void everyRecordIsReadAndTheSecretHasTwoValues(String name, int rows, String options) {
        Path table = Path.of(System.getProperty("ppib.data"), name);
        Cli run = Cli.run(Stream.concat(Stream.of("inspect", table, "--json"), Stream.of(options.split(" ", -1)))
                .toArray());
        assertThat(run.exit()).as(run.err()).isZero();
        assertThat(run.json().get("rows").asInt()).isEqualTo(rows);
        assertThat(run.json().at("/sizes/s").asInt()).isEqualTo(2);
    }
}
