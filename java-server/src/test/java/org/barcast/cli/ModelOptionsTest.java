package org.barcast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.barcast.protocol.SettingsJson;
import org.barcast.spec.ForecastSettings;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class ModelOptionsTest {
    /** Between them the rows set every option of the protocol's models. */
    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            --order 1,1,0 --constant true --estimator css --transform log --bands model => price => {'model':'arima','order':[1,1,0],'constant':true,'estimator':'css','transform':'log','bands':'model'}
            --max-p 2 --max-q 3 --max-d 1 --differencing adf --adf-lags 4 --search correlogram --criterion bic => price => {'model':'arima','maxP':2,'maxQ':3,'maxD':1,'differencing':'adf','adfLags':4,'search':'correlogram','criterion':'bic'}
            --price smoothing --trend damped --period 2 --price-params alpha=0.3,season=1:-1 => price => {'model':'smoothing','trend':'damped','period':2,'params':{'alpha':0.3,'season':[1.0,-1.0]}}
            --volatility GJR --p 2 --o 3 --q 4 --power 1.5 --seasonal => volatility => {'model':'gjr','p':2,'o':3,'q':4,'power':1.5,'seasonal':true}
            --volatility garch --seasonal=false => volatility => {'model':'garch'}
            --robust --max-p 1 => price => {'model':'arima','maxP':1,'robust':true}
            --robust false => price => {'model':'arima','robust':false}
            --volatility figarch --truncation 50 --params d=0.4,mu=-1 => volatility => {'model':'figarch','truncation':50,'params':{'d':0.4,'mu':-1.0}}
            --volatility harch --lags 1,4 --aggregation returns --mean har --mean-lags 1,3 => volatility => {'model':'harch','lags':[1,4],'aggregation':'returns','mean':'har','meanLags':[1,3]}
            --volatility arch --distribution t --backcast sample --method bootstrap --paths 9 --seed 8 => volatility => {'model':'arch','distribution':'t','backcast':'sample','method':'bootstrap','paths':9,'seed':8}
            """)
    void eachOptionSetsTheFieldOfItsName(String line, String model, String request) {
        ForecastSettings settings =
                CommandLine.populateCommand(new ModelOptions(), line.split(" ")).settings(ForecastSettings.defaults());
        assertThat(SettingsJson.write(settings).get(model).toString()).isEqualTo(request.replace('\'', '"'));
    }
}
